//! Counts critical points of the routing function, real and complex, that are proved to differ.

use std::collections::BTreeMap;
use std::iter::zip;

use rug::Rational;

use crate::Point;
use crate::arithmetic::{ComplexBall, Float};
use crate::krawczyk::krawczyk;
use crate::ode::VectorField;
use crate::routing_point::RoutingPoint;

/// Bounds on the real and the imaginary part of each coordinate.
#[derive(Clone, Debug)]
struct Polydisc {
    re: Point,
    im: Point,
    radii: Vec<Rational>,
}

impl Polydisc {
    /// Whether this meets `other` or its conjugate.
    fn meets(&self, other: &Self) -> bool {
        let near = |gaps: &mut dyn Iterator<Item = Rational>| {
            zip(gaps, zip(&self.radii, &other.radii)).all(|(gap, (r, s))| gap.abs() - s <= *r)
        };
        near(&mut zip(&self.re, &other.re).map(|(a, b)| (a - b).into()))
            && (near(&mut zip(&self.im, &other.im).map(|(a, b)| (a - b).into()))
                || near(&mut zip(&self.im, &other.im).map(|(a, b)| (a + b).into())))
    }
}

/// Two conjugate zeros of some equations, which are nondegenerate and not real.
#[derive(Clone, Debug)]
pub struct ConjugatePair(Polydisc);

impl ConjugatePair {
    /// Proves that such a point lies near `centre`, where `inverse` should be near the inverse of the Jacobian.
    pub fn isolate<T: Float>(
        equations: &mut impl VectorField<ComplexBall<T>>,
        centre: &[ComplexBall<T>],
        inverse: &[ComplexBall<T>],
    ) -> Option<Self> {
        let radii = krawczyk(equations, centre, inverse)?;
        let not_real = zip(centre, &radii).any(|(z, radius)| z.centre().1.abs() > *radius);
        not_real.then_some(Self(Polydisc {
            re: centre.iter().map(|z| z.centre().0.to_rational()).collect::<Option<_>>()?,
            im: centre.iter().map(|z| z.centre().1.to_rational()).collect::<Option<_>>()?,
            radii: radii.iter().map(T::to_rational).collect::<Option<_>>()?,
        }))
    }
}

/// Nondegenerate critical points of one function in at least one variable, all distinct.
#[derive(Clone, Debug, Default)]
pub struct DistinctRoots {
    /// By the real part of the first coordinate.
    regions: BTreeMap<Rational, Vec<Polydisc>>,
    /// The greatest radius in the first coordinate.
    widest: Rational,
    real: Vec<RoutingPoint>,
    pairs: usize,
}

impl DistinctRoots {
    fn admit(&mut self, region: Polydisc) -> bool {
        let (key, reach) = (&region.re[0], Rational::from(&self.widest + &region.radii[0]));
        let near = self.regions.range(Rational::from(key - &reach)..=Rational::from(key + &reach));
        if near.flat_map(|entry| entry.1).any(|other| region.meets(other)) {
            return false;
        }
        if region.radii[0] > self.widest {
            self.widest.clone_from(&region.radii[0]);
        }
        self.regions.entry(key.clone()).or_default().push(region);
        true
    }

    /// Counts a routing point if it is proved to be new, and returns whether it is.
    pub fn add_real(&mut self, point: RoutingPoint) -> bool {
        let (re, radii) = (point.centre().clone(), point.radii().to_vec());
        let new = self.admit(Polydisc { im: vec![Rational::new(); re.len()], re, radii });
        self.real.extend(new.then_some(point));
        new
    }

    /// Counts a pair if it is proved to be new, and returns whether it is.
    pub fn add_pair(&mut self, pair: ConjugatePair) -> bool {
        let new = self.admit(pair.0);
        self.pairs += usize::from(new);
        new
    }

    /// The real points.
    pub fn real(&self) -> &[RoutingPoint] {
        &self.real
    }

    /// The real and the imaginary parts of the centre of each box, with one for each pair.
    pub fn centres(&self) -> impl Iterator<Item = (&Point, &Point)> {
        self.regions.values().flatten().map(|region| (&region.re, &region.im))
    }

    /// The number of points, real or not.
    pub fn count(&self) -> usize {
        self.real.len() + 2 * self.pairs
    }
}
