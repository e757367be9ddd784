/* Robots with meshes from C99. It runs in the root of the checkout. */

#include <ridgewalk.h>

#include <stdio.h>
#include <string.h>

static int passed, failed;

static void record(bool fact, const char *text, int line) {
    *(fact ? &passed : &failed) += 1;
    if (!fact) fprintf(stderr, "line %d: %s; the last error is: %s\n", line, text, ridgewalk_last_error());
}

#define CHECK(fact) record(fact, #fact, __LINE__)
#define OK(call) CHECK((call) == RIDGEWALK_STATUS_OK)
#define FAILS(call, cause) CHECK((call) == RIDGEWALK_STATUS_BAD_INPUT && strstr(ridgewalk_last_error(), cause))

/* The example's fork slides along x, from inside a ball. Its prongs end at x = q + 0.16, from y = 0.03 to 0.045. */
static const char SLIDER[] =
    "<robot name='slider'><link name='base'><collision><geometry><sphere radius='0.1'/></geometry></collision></link>"
    "<link name='fork'><collision><geometry><mesh filename='package://parts/fork.obj' scale='0.001 0.001 0.001'/>"
    "</geometry></collision></link><joint name='q' type='prismatic'><parent link='base'/><child link='fork'/>"
    "<axis xyz='1 0 0'/><limit lower='-9' upper='9'/><safety_controller soft_lower_limit='-5' soft_upper_limit='5'/>"
    "</joint></robot>";
static const char *const PACKAGES[] = {"parts=examples/robots/scara/meshes"};
static const char CLOUD[] = "ply\nformat ascii 1.0\nelement vertex 1\nproperty double x\nproperty double y\n"
                            "property double z\nend_header\n2 0.04 0\n";

/* The text of a small file, which lasts until the next call. */
static const char *contents(const char *name) {
    static char text[4096];
    FILE *file = fopen(name, "r");
    text[file ? fread(text, 1, sizeof text - 1, file) : 0] = 0;
    if (file) fclose(file);
    return text;
}

static bool is_free(const RidgewalkSpace *scene, double q) {
    RidgewalkPath *path;
    OK(ridgewalk_path_from_doubles(&q, 1, 1, &path));
    RidgewalkStatus status = ridgewalk_certify_path(scene, path, NULL, NULL);
    CHECK(status == RIDGEWALK_STATUS_OK || status == RIDGEWALK_STATUS_NOT_IN_SET);
    ridgewalk_path_free(path);
    return status == RIDGEWALK_STATUS_OK;
}

static void a_request_for_a_robot_in_a_file(void) {
    RidgewalkSpace *robot, *posts, *scene;
    RidgewalkAnswer *answer;
    RidgewalkPath *ends;
    OK(ridgewalk_load_robot_file("examples/robots/scara/scara.urdf", NULL, NULL, 0, &robot));
    OK(ridgewalk_space_with_world(robot, contents("examples/robots/scara/posts.yaml"), &posts));
    OK(ridgewalk_space_with_request(posts, contents("examples/robots/scara/swap.yaml"), &ends, &scene));
    CHECK(ridgewalk_certify_path(scene, ends, NULL, NULL) == RIDGEWALK_STATUS_NOT_IN_SET);
    OK(ridgewalk_certify_path(robot, ends, NULL, NULL));
    if (ends) {
        const char *const *exact = ridgewalk_path_strings(ends);
        CHECK(ridgewalk_path_length(ends) == 2 && !strcmp(exact[0], "-1.227") && !strcmp(exact[5], "-0.068"));
        OK(ridgewalk_query_strings(scene, exact, exact + 3, 3, NULL, &answer));
        OK(ridgewalk_certify_path(posts, ridgewalk_answer_path(answer), NULL, NULL));
        ridgewalk_answer_free(answer);
    }
    ridgewalk_path_free(ends);
    ridgewalk_space_free(scene);
    ridgewalk_space_free(posts);
    ridgewalk_space_free(robot);
}

static void obstacles_and_clearances(const RidgewalkSpace *slider) {
    RidgewalkSpace *cloud, *wary, *apart;
    OK(ridgewalk_space_with_obstacles(slider, "cloud.ply", CLOUD, strlen(CLOUD), "0.04", &cloud));
    CHECK(is_free(cloud, 1.799) && !is_free(cloud, 1.801));
    OK(ridgewalk_space_with_obstacle_clearance(cloud, "0.1", &wary));
    CHECK(is_free(wary, 1.699) && !is_free(wary, 1.701) && is_free(wary, 0.126));
    OK(ridgewalk_space_with_clearance(cloud, "0.1", &apart));
    CHECK(!is_free(apart, 1.701) && !is_free(apart, 0.224) && is_free(apart, 0.226));
    ridgewalk_space_free(apart);
    ridgewalk_space_free(wary);
    ridgewalk_space_free(cloud);
}

static void limits_contacts_and_notes(const RidgewalkSpace *slider) {
    RidgewalkSpace *hard, *lenient;
    RidgewalkPath *start;
    const double zero = 0;
    const char *note = ridgewalk_space_note(slider, 0);
    CHECK(note && strstr(note, "soft limits") && !ridgewalk_space_note(slider, 1));
    OK(ridgewalk_space_with_hard_limits(slider, &hard));
    CHECK(!is_free(slider, 6) && is_free(hard, 6) && !ridgewalk_space_note(hard, 0));
    OK(ridgewalk_path_from_doubles(&zero, 1, 1, &start));
    OK(ridgewalk_space_ignoring_start_contacts(hard, start, &lenient));
    note = ridgewalk_space_note(lenient, 0);
    CHECK(!is_free(hard, 0) && is_free(lenient, 0) && note && strstr(note, "`base` with `fork`"));
    ridgewalk_path_free(start);
    ridgewalk_space_free(lenient);
    ridgewalk_space_free(hard);
}

static void failures(const RidgewalkSpace *slider) {
    RidgewalkSpace *set, *space;
    RidgewalkPath *ends;
    const char *nameless[] = {"folder"}, *hole[] = {NULL};
    FAILS(ridgewalk_load_robot(SLIDER, NULL, NULL, 0, &space), "parts=FOLDER");
    FAILS(ridgewalk_load_robot(SLIDER, NULL, nameless, 1, &space), "NAME=FOLDER");
    FAILS(ridgewalk_load_robot(SLIDER, NULL, hole, 1, &space), "null");
    FAILS(ridgewalk_load_robot(SLIDER, NULL, NULL, 1, &space), "`packages` is null");
    FAILS(ridgewalk_load_robot(SLIDER, NULL, PACKAGES, SIZE_MAX, &space), "cannot have");
    FAILS(ridgewalk_load_robot(SLIDER, "<robot", PACKAGES, 1, &space), "`srdf`");
    FAILS(ridgewalk_load_robot(NULL, NULL, NULL, 0, &space), "`urdf` is null");
    FAILS(ridgewalk_load_robot_file(NULL, NULL, NULL, 0, &space), "`path` is null");
    FAILS(ridgewalk_load_robot_file("none.urdf", NULL, NULL, 0, &space), "none.urdf");
    FAILS(ridgewalk_space_with_obstacles(slider, "cloud.ply", CLOUD, strlen(CLOUD) - 4, NULL, &space), "cloud.ply");
    FAILS(ridgewalk_space_with_obstacles(slider, "cloud.ply", NULL, 1, NULL, &space), "`data` is null");
    FAILS(ridgewalk_space_with_obstacles(slider, "cloud.ply", CLOUD, SIZE_MAX, NULL, &space), "limit");
    FAILS(ridgewalk_space_with_obstacles(slider, NULL, CLOUD, 1, NULL, &space), "`name` is null");
    FAILS(ridgewalk_space_with_clearance(slider, "-1", &space), "negative");
    FAILS(ridgewalk_space_with_obstacle_clearance(slider, NULL, &space), "`clearance` is null");
    FAILS(ridgewalk_space_with_world(slider, NULL, &space), "`world` is null");
    FAILS(ridgewalk_space_ignoring_start_contacts(slider, NULL, &space), "`path` is null");
    FAILS(ridgewalk_space_with_request(slider, "", NULL, &space), "`ends` is null");
    FAILS(ridgewalk_space_with_request(slider, "goal: 1", &ends, &space), "`request`");
    CHECK(!ends && !space && !ridgewalk_space_note(NULL, 0));
    FAILS(ridgewalk_space_with_hard_limits(NULL, &space), "`space` is null");
    OK(ridgewalk_load_set("x > 0", &set));
    FAILS(ridgewalk_space_with_hard_limits(set, &space), "is a set");
    ridgewalk_space_free(set);
}

int main(void) {
    RidgewalkSpace *slider;
    a_request_for_a_robot_in_a_file();
    OK(ridgewalk_load_robot(SLIDER, NULL, PACKAGES, 1, &slider));
    obstacles_and_clearances(slider);
    limits_contacts_and_notes(slider);
    failures(slider);
    ridgewalk_space_free(slider);
    printf("%d passed, %d failed\n", passed, failed);
    return failed != 0;
}
