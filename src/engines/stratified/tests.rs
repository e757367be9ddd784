//! Tests of exact segments and of elimination, against known answers.

use ridgewalk_certify::verdict::Rigour;
use rug::Rational;

use super::is_inside;
use super::system_solver::SystemSolver;
use crate::algebra::formula::PolynomialFormula;
use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra};
use crate::algebra::{real_solutions, rounding};
use crate::base::budget::Budget;
use crate::input::set::parse;
use crate::input::stratified::{ExpandedArrangement, Lowered};

fn formula(text: &str) -> PolynomialFormula {
    let expanded = parse(&format!("vars x, y\n{text}")).unwrap().flatten().unwrap();
    Lowered::new(&expanded, &Budget::default()).unwrap().formula
}

fn polynomial(text: &str) -> Polynomial {
    formula(&format!("{text} = 0")).atoms()[0].0[0].0.clone()
}

fn point([x, y]: [i32; 2]) -> Vec<Rational> {
    vec![x.into(), y.into()]
}

#[test]
fn segments_are_decided_at_single_points() {
    let inside = |text, ends: [[i32; 2]; 2]| {
        let [from, to] = ends.map(point);
        is_inside(&ExpandedArrangement::new(2, &formula(text)).unwrap(), [&from, &to], &Budget::default())
            .unwrap()
    };
    let across = [[0, 1], [5, 1]];
    assert!(inside("x^2 < 2 or x^2 >= 2", across));
    assert!(!inside("x^2 < 2 or x^2 > 2", across));
    assert!(inside("x^2 < 2 or x^4 >= 4", across));
    assert!(!inside("x^2 < 2 or x^4 >= 4 + 1e-60", across));
    assert!(inside("(x - 1)^2 + y^2 >= 1", across));
    assert!(!inside("(x - 1)^2 + y^2 > 1", across));
    assert!(inside("y = 1", across));
    assert!(!inside("x*(x - 5)*(2*x - 5) = 0", across));
}

#[test]
fn both_kinds_of_algebra_give_the_known_solutions_and_eliminants() {
    let budget = Budget::default();
    for (effort, rigour) in [(f64::INFINITY, Rigour::Exact), (0.0, Rigour::Modular)] {
        // Double points at (1, 2), (1, -2), (-1, 2) and (-1, -2), which no coordinate separates.
        let system = ["x^4 - 2*x^2 + 1", "x^2 + y^2 - 5"].map(polynomial);
        let solver = SystemSolver::new(0, effort);
        let solutions = solver.solve(&system, 2, &budget).unwrap().unwrap();
        assert_eq!(solver.rigour(), rigour);
        let walls = ExpandedArrangement::new(2, &formula("x > 0")).unwrap();
        let points = real_solutions::sites(&walls.polynomials, &solutions, &[], 100, &budget).unwrap();
        let mut found: Vec<_> = points
            .iter()
            .map(|isolated| rounding::simplest(&isolated.centre(), &isolated.radius()))
            .collect();
        found.sort();
        assert_eq!(found, [[-1, -2], [-1, 2], [1, -2], [1, 2]].map(point));

        // The line y = 3/7 and the point (0, 5) project to two values of y.
        let system = ["7*x*y - 3*x", "7*y^2 - 38*y + 15"].map(polynomial);
        assert!(solver.solve(&system, 2, &budget).unwrap().is_none());
        let projection = solver.eliminate(&system, 1, &budget).unwrap();
        let expected =
            Polynomial::from_terms(1, [(2, 7), (1, -38), (0, 15)].map(|(e, c)| (vec![e], c.into())));
        assert_eq!(projection.iter().map(Polynomial::primitive).collect::<Vec<_>>(), [expected]);
    }
}
