//! The limits on input. Input past one of them is refused at once, with its figure.

/// The size of a problem's text, in bytes.
pub const TEXT_BYTES: usize = 16 << 20;
/// The depth of nested brackets, signs and powers.
pub const NESTING: usize = 200;
/// The number of variables.
pub const VARIABLES: usize = 10_000;
/// The number of comparisons, as written and with the families expanded.
pub const COMPARISONS: usize = 100_000;
/// The depth to which `sum`, `prod` and `all` are nested in each other.
pub const INDICES: usize = 8;
/// The operations that expanding a set's blocks takes, or testing a point.
pub const BLOCK_STEPS: usize = 10_000_000;
/// The bits of a value that arises in testing a point.
pub const VALUE_BITS: u32 = 1 << 24;
/// The degree of any expression as written, and of the product of all conditions.
pub const DEGREE: u32 = 2_000;
/// The bits of a number, or of the coefficients that multiplying out an expression could give.
pub const NUMBER_BITS: u32 = ridgewalk_certify::number::MAX_BITS;
/// The digits that exponents above 400 stand for, in all of a file of queries, a path or a certificate.
pub const EXPONENT_DIGITS: u64 = 20_000_000;
/// The size of the stored expressions: one for each operand, and one for each 64 bits of a constant.
pub const EXPRESSION_SIZE: usize = 2_000_000;
/// The terms that multiplying out a condition could give. Only a roadmap needs that.
pub const EXPANDED_TERMS: usize = 100_000;
/// The number of variables of a set that needs a roadmap.
pub const ROADMAP_VARIABLES: usize = 64;
/// The number of alternate faces of a symmetric set, times its number of variables.
pub const FACE_COORDINATES: usize = 20_000_000;
/// The number of links of a robot, and that of its joints.
pub const ROBOT_LINKS: usize = 500;
/// The number of collision shapes of a robot, of any kind.
pub const ROBOT_SPHERES: usize = 20_000;
/// The number of triangles in a file, and in all the meshes of a robot.
pub const TRIANGLES: usize = ridgewalk_geometry_files::MAX_TRIANGLES;
/// The number of points in a cloud, of vertices in a mesh, or of occupied cells in an octomap.
pub const POINTS: usize = ridgewalk_geometry_files::MAX_POINTS;
/// The size of a file with a mesh, a cloud or an octomap, in bytes.
pub const MESH_BYTES: usize = 512 << 20;
/// The number of solids in a scene.
pub const OBSTACLES: usize = 50_000;
/// The number of pairs of a link and another body that must not touch.
pub const BODY_PAIRS: usize = 2_000_000;
/// The size of a length or an angle in a robot's files. The least, other than 0, is its reciprocal.
pub const ROBOT_MAGNITUDE: f64 = 1e100;
/// The number of partitions over which a question about a symmetric set is spread.
pub const PARTITIONS: usize = 500_000;
/// The number of variables that are left on the face of one partition.
pub const FACE_VARIABLES: usize = 500;
/// The size of the script that [`Set::reduce`](crate::Set::reduce) writes, in bytes.
pub const SCRIPT_BYTES: usize = 64 << 20;
/// The number of distinct polynomials in a formula that is not a conjunction of strict conditions.
pub const WALLS: usize = 500;
/// The size of a certificate or a saved roadmap, in bytes.
pub const EVIDENCE_BYTES: usize = 1 << 30;
/// The bits of the rate at which a certificate moves a wall.
pub const RATE_BITS: u64 = 64;
/// The bits that the size of a move in a certificate may have beyond those that its problem and its query call for.
pub const SPARE_SIZE_BITS: u64 = 4096;
/// The bits of a coordinate of a centre, an origin or a scale in a certificate or a saved roadmap, beyond four times the
/// bits of all the problem's constants. For an origin or a scale, the query's coordinates count as constants.
pub const SPARE_PARAMETER_BITS: u64 = 4096;
/// The precision that a certificate or a saved roadmap may ask for, beyond four times the bits of all the constants of its
/// problem and its query, and four bits for each character of its longest coordinate.
pub const SPARE_PRECISION_BITS: u64 = 2048;
