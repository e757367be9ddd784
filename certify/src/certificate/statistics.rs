//! Counts of the steps of a check, for its report.

/// How much of each kind has been checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CheckStatistics {
    /// Points of a query.
    pub queries: usize,
    /// Points that show a set not to be empty.
    pub members: usize,
    /// Functions whose signs tell two points apart.
    pub signs: usize,
    /// Segments of paths in the set.
    pub segments: usize,
    /// Segments of a path that is within its radius of the set.
    pub nearby_segments: usize,
    /// Boxes that separate two points.
    pub boxes: usize,
    /// Faces of the Weyl chamber.
    pub faces: usize,
    /// Entries in a list of components.
    pub samples: usize,
    /// Roadmaps of open sets.
    pub roadmaps: usize,
    /// Routing points in an open set.
    pub routing_points: usize,
    /// Saddles of a routing function, each with two level paths.
    pub routing_saddles: usize,
    /// Complex critical points in lists that reach the generic count.
    pub roots: usize,
    /// Traces, each of which bounds or locates the zeros of a system.
    pub traces: usize,
    /// Complex critical points in lists that reach the bound from a trace.
    pub traced_roots: usize,
    /// Cells in covers of space.
    pub cover_cells: usize,
    /// Regions of hyperplanes.
    pub regions: usize,
    /// Stratified sets, each with its list of critical points.
    pub stratifications: usize,
    /// Critical points of the height on a stratified set.
    pub critical_points: usize,
    /// Cells of a stratified set.
    pub strata: usize,
    /// Saddles of the height, each with two curves.
    pub height_saddles: usize,
    /// Steps of curves in the cells of a stratified set.
    pub steps: usize,
    /// Lists of points whose completeness rests on an exact solver.
    pub exact_recounts: usize,
    /// Lists of points whose completeness rests on a solver modulo random primes.
    pub modular_recounts: usize,
    /// Deformations that are small enough by the same solver's thresholds.
    pub deformations: usize,
}

impl CheckStatistics {
    /// Counts a list of points whose completeness is taken on trust from a solver.
    pub(super) fn add_recount(&mut self, exact: bool) {
        *(if exact { &mut self.exact_recounts } else { &mut self.modular_recounts }) += 1;
    }
}

impl std::ops::AddAssign for CheckStatistics {
    fn add_assign(&mut self, other: Self) {
        macro_rules! add {
            ($($field:ident)+) => {
                *self = Self { $($field: self.$field + other.$field),+ }
            };
        }
        add!(
            queries members signs segments nearby_segments boxes faces
            samples roadmaps routing_points routing_saddles roots traces traced_roots
            cover_cells regions stratifications critical_points strata height_saddles steps
            exact_recounts modular_recounts deformations
        );
    }
}
