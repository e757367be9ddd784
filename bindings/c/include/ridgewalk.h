/* Ridgewalk's C interface. `make header` generates this file from bindings/c/src: do not edit it.
 *
 * - A function that can fail returns a RidgewalkStatus, and ridgewalk_last_error() then names the cause.
 * - Any pointer may be null. Null options are the defaults. Where something is needed, null is bad input.
 * - Any other pointer must be valid. A string is UTF-8 and ends in a zero byte. Nothing passed in is kept.
 * - `*out` gets a new handle, or null on failure. Free it once, with its own function.
 * - What a handle lends, such as a string or a path, lasts until that handle is freed.
 * - Threads may share a handle, as long as none changes or frees it. */

#ifndef RIDGEWALK_H
#define RIDGEWALK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// How a call ended.
typedef enum {
  // It did what was asked.
  RIDGEWALK_STATUS_OK = 0,
  // The input is wrong, or past a limit.
  RIDGEWALK_STATUS_BAD_INPUT = 1,
  // A point or a path is proved not to lie in the space.
  RIDGEWALK_STATUS_NOT_IN_SET = 2,
  // The input is fine, but no proof was found either way.
  RIDGEWALK_STATUS_UNDECIDED = 3,
  // Undecided, because the time ran out.
  RIDGEWALK_STATUS_TIME_LIMIT = 4,
  // Undecided, because of `ridgewalk_options_cancel`.
  RIDGEWALK_STATUS_CANCELLED = 5,
  // The library or the system failed, or the thread's floating-point modes are not the default ones.
  RIDGEWALK_STATUS_INTERNAL_ERROR = 6,
} RidgewalkStatus;

// How sure an answer is.
typedef enum {
  // The handle is null.
  RIDGEWALK_GUARANTEE_NONE = 0,
  // Every step is exact or interval arithmetic.
  RIDGEWALK_GUARANTEE_PROVED = 1,
  // The same, except that the answer is wrong if some random primes were unlucky.
  RIDGEWALK_GUARANTEE_PROBABLE = 2,
} RidgewalkGuarantee;

// Whether two points can be joined.
typedef enum {
  // The handle is null.
  RIDGEWALK_VERDICT_NONE = 0,
  RIDGEWALK_VERDICT_CONNECTED = 1,
  RIDGEWALK_VERDICT_DISCONNECTED = 2,
} RidgewalkVerdict;

// The answer to a query.
typedef struct RidgewalkAnswer RidgewalkAnswer;

// The connected components of a set.
typedef struct RidgewalkComponents RidgewalkComponents;

// Settings of a computation.
typedef struct RidgewalkOptions RidgewalkOptions;

// The corners of a polyline, with exact coordinates.
typedef struct RidgewalkPath RidgewalkPath;

// A set given by conditions, or the free configurations of a robot in a scene.
typedef struct RidgewalkSpace RidgewalkSpace;

// A string from the caller: null, or UTF-8 with a final zero.
typedef const char *RidgewalkText;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Writes the number of components. It is bad input if that needs more than 64 bits, as it can for a symmetric set.
RidgewalkStatus ridgewalk_components_count(const RidgewalkComponents *components, uint64_t *count);

// The number of components in decimal, whatever its size.
const char *ridgewalk_components_digits(const RidgewalkComponents *components);

RidgewalkGuarantee ridgewalk_components_guarantee(const RidgewalkComponents *components);

// What `ridgewalk components --json` prints, with the signs, Euler characteristics and samples.
const char *ridgewalk_components_json(const RidgewalkComponents *components);

void ridgewalk_components_free(RidgewalkComponents *components);

RidgewalkVerdict ridgewalk_answer_verdict(const RidgewalkAnswer *answer);

RidgewalkGuarantee ridgewalk_answer_guarantee(const RidgewalkAnswer *answer);

// The path from the start to the goal, or null. A symmetric set may be proved connected without one.
const RidgewalkPath *ridgewalk_answer_path(const RidgewalkAnswer *answer);

// Null if the path lies in the space. Else it runs beside it, as on a curved variety, and this bounds the distance.
const char *ridgewalk_answer_path_radius(const RidgewalkAnswer *answer);

// What `ridgewalk connected --no-path --json` prints, with the conditions that form a wall.
const char *ridgewalk_answer_json(const RidgewalkAnswer *answer);

void ridgewalk_answer_free(RidgewalkAnswer *answer);

// Makes the default options: no time limit, the seed 0, and all cores.
RidgewalkStatus ridgewalk_options_new(RidgewalkOptions **out);

// Sets the seconds that each call may take. Infinity is no limit.
RidgewalkStatus ridgewalk_options_set_time_limit(RidgewalkOptions *options, double seconds);

// Sets the seed. The same seed gives the same answer, on any number of threads.
RidgewalkStatus ridgewalk_options_set_seed(RidgewalkOptions *options, uint64_t seed);

// Sets whether only a proved answer will do, and no probable one.
RidgewalkStatus ridgewalk_options_set_prove(RidgewalkOptions *options, bool prove);

// Gives these options from 1 to 1024 threads of their own, which do the work of all calls that use them.
RidgewalkStatus ridgewalk_options_set_threads(RidgewalkOptions *options, size_t threads);

// Stops the calls that use these options, now and later. Any thread may call it at any time.
void ridgewalk_options_cancel(const RidgewalkOptions *options);

void ridgewalk_options_free(RidgewalkOptions *options);

// Makes a path of `length` corners, one after the other. Each double stands for its exact binary value.
//
// # Safety
// `coordinates` has `length * dimension` entries.
RidgewalkStatus ridgewalk_path_from_doubles(const double *coordinates,
                                            size_t length,
                                            size_t dimension,
                                            RidgewalkPath **out);

// The same from exact numbers, such as "3", "0.1" or "-19/5".
//
// # Safety
// `coordinates` has `length * dimension` entries.
RidgewalkStatus ridgewalk_path_from_strings(const RidgewalkText *coordinates,
                                            size_t length,
                                            size_t dimension,
                                            RidgewalkPath **out);

// The number of corners.
size_t ridgewalk_path_length(const RidgewalkPath *path);

// The coordinates of all corners, rounded to doubles. What is proved of a path need not hold for these.
const double *ridgewalk_path_doubles(const RidgewalkPath *path);

// The exact coordinates of all corners: each a decimal where there is a finite one, else "p/q".
const char *const *ridgewalk_path_strings(const RidgewalkPath *path);

// Frees a path that was made from doubles, strings or a request. That of an answer is only lent.
void ridgewalk_path_free(RidgewalkPath *path);

// Finds the connected components of a set.
RidgewalkStatus ridgewalk_components(const RidgewalkSpace *space,
                                     const RidgewalkOptions *options,
                                     RidgewalkComponents **out);

// Decides whether two points can be joined in the space. Each double stands for its exact binary value.
//
// # Safety
// `start` and `goal` have `dimension` entries each.
RidgewalkStatus ridgewalk_query(const RidgewalkSpace *space,
                                const double *start,
                                const double *goal,
                                size_t dimension,
                                const RidgewalkOptions *options,
                                RidgewalkAnswer **out);

// The same for exact numbers, such as "3", "0.1" or "-19/5".
//
// # Safety
// `start` and `goal` have `dimension` entries each.
RidgewalkStatus ridgewalk_query_strings(const RidgewalkSpace *space,
                                        const RidgewalkText *start,
                                        const RidgewalkText *goal,
                                        size_t dimension,
                                        const RidgewalkOptions *options,
                                        RidgewalkAnswer **out);

// Returns OK only if every straight segment of the path is proved to lie in the space. With NOT_IN_SET, `*segment`
// is the first that leaves it, from 0, and the last error has the condition and the place. `segment` may be null.
RidgewalkStatus ridgewalk_certify_path(const RidgewalkSpace *space,
                                       const RidgewalkPath *path,
                                       const RidgewalkOptions *options,
                                       size_t *segment);

// Loads a robot without meshes from the contents of its URDF file. The others may be null: the contents of an SRDF
// file, those of a MoveIt planning scene, and the metres that bodies must stay apart, as an exact number such as
// "0.005".
RidgewalkStatus ridgewalk_load_scene(RidgewalkText urdf,
                                     RidgewalkText srdf,
                                     RidgewalkText world,
                                     RidgewalkText clearance,
                                     RidgewalkSpace **out);

// Loads a robot from the URDF or xacro file at `path`, with its collision meshes. `srdf` is null, or the contents of
// an SRDF file. Each of `packages` is "NAME=FOLDER", and says where package://NAME/ is. Other packages are looked for
// beside the file, above it and in ROS's paths.
//
// # Safety
// `packages` has `package_count` entries.
RidgewalkStatus ridgewalk_load_robot_file(RidgewalkText path,
                                          RidgewalkText srdf,
                                          const RidgewalkText *packages,
                                          size_t package_count,
                                          RidgewalkSpace **out);

// The same from the contents of a URDF file, which is taken to lie in the working folder.
//
// # Safety
// `packages` has `package_count` entries.
RidgewalkStatus ridgewalk_load_robot(RidgewalkText urdf,
                                     RidgewalkText srdf,
                                     const RidgewalkText *packages,
                                     size_t package_count,
                                     RidgewalkSpace **out);

// Makes a copy of a scene with the contents of a MoveIt planning scene, which replaces an earlier one and any request.
RidgewalkStatus ridgewalk_space_with_world(const RidgewalkSpace *space, RidgewalkText world, RidgewalkSpace **out);

// Makes a copy of a scene with the obstacles of one more file, whose contents are `data`. The ending of `name` gives
// the format: .stl, .obj, .dae, .ply, .pcd, .bt, .ot or .scene. `point_radius` is null, or the metres around each
// point of a cloud.
//
// # Safety
// `data` has `size` bytes.
RidgewalkStatus ridgewalk_space_with_obstacles(const RidgewalkSpace *space,
                                               RidgewalkText name,
                                               const void *data,
                                               size_t size,
                                               RidgewalkText point_radius,
                                               RidgewalkSpace **out);

// Makes a copy of a scene in which all bodies, links too, must stay more than this many metres apart.
RidgewalkStatus ridgewalk_space_with_clearance(const RidgewalkSpace *space,
                                               RidgewalkText clearance,
                                               RidgewalkSpace **out);

// Makes a copy of a scene in which the robot must stay more than this many metres from obstacles.
RidgewalkStatus ridgewalk_space_with_obstacle_clearance(const RidgewalkSpace *space,
                                                        RidgewalkText clearance,
                                                        RidgewalkSpace **out);

// Makes a copy of a scene in which joints have the limits of their `limit` elements, and not their soft ones.
RidgewalkStatus ridgewalk_space_with_hard_limits(const RidgewalkSpace *space, RidgewalkSpace **out);

// Makes a copy of a scene in which the pairs of links that touch at the first corner of `path` are not checked.
RidgewalkStatus ridgewalk_space_ignoring_start_contacts(const RidgewalkSpace *space,
                                                        const RidgewalkPath *path,
                                                        RidgewalkSpace **out);

// Reads the contents of a MoveIt motion plan request, and makes a copy of a scene in which only the joints of its goal
// move. `*ends` gets a new path of two corners, the start and the goal, or null on failure.
RidgewalkStatus ridgewalk_space_with_request(const RidgewalkSpace *space,
                                             RidgewalkText request,
                                             RidgewalkPath **ends,
                                             RidgewalkSpace **out);

// Loads a set from its text: the problem language, SMT-LIB or msolve's format.
RidgewalkStatus ridgewalk_load_set(RidgewalkText text, RidgewalkSpace **out);

// Builds the roadmap of a set of strict conditions, and makes a copy of the set that answers from it.
RidgewalkStatus ridgewalk_space_with_roadmap(const RidgewalkSpace *space,
                                             const RidgewalkOptions *options,
                                             RidgewalkSpace **out);

// The number of coordinates of a point.
size_t ridgewalk_space_dimension(const RidgewalkSpace *space);

// The name of a coordinate's variable or joint, or null past the last.
const char *ridgewalk_space_name(const RidgewalkSpace *space, size_t coordinate);

// A sentence on what was assumed or left unchecked in reading the space, or null past the last.
const char *ridgewalk_space_note(const RidgewalkSpace *space, size_t index);

void ridgewalk_space_free(RidgewalkSpace *space);

// Why this thread's last failed call failed. It is never null, and lasts until the thread's next failure.
const char *ridgewalk_last_error(void);

// The library's version, such as "0.1.0".
const char *ridgewalk_version(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RIDGEWALK_H */
