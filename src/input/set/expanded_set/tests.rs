use rug::Rational;

use crate::input::set::{ExpandedSet, GraphBuilder, Symbol, parse};

/// The left side minus the right side of each comparison, where the symbols have these values.
fn values(expanded_set: &ExpandedSet, symbols: &[(i32, i32)]) -> Vec<Rational> {
    let roots: Vec<_> = expanded_set.comparisons.iter().map(|comparison| comparison.difference).collect();
    let mut numbers = GraphBuilder::default();
    let copies = numbers
        .substitute(expanded_set.graph_builder.graph(), &roots, |to, k| to.constant(symbols[k].into()));
    copies.unwrap().into_iter().map(|copy| numbers.as_constant(copy).unwrap().clone()).collect()
}

#[test]
fn runs_weigh_sums_and_products() {
    let text = "vars t, x[1000] \n sum(i, x[i]^2) > t \n prod(i, x[i]) > x[1000] \n all(i, x[i] > t)";
    let expanded_set = parse(text).unwrap().restrict(&[vec![3, 995, 2]]).unwrap();
    assert_eq!(expanded_set.variables, ["t", "x[1]", "x[4]", "x[999]"]);
    assert_eq!(expanded_set.written, [0, 1, 2, 2, 2]);
    assert_eq!(
        values(&expanded_set, &[(7, 1), (2, 1), (-1, 1), (3, 1)]),
        [12 + 995 + 18 - 7, -72 - 3, -5, -8, -4]
    );
}

#[test]
fn nested_sums_become_power_sums() {
    let description = parse("vars x[1000] \n sum(i, sum(j, (x[i] - x[j])^2)) - 1").unwrap();
    let mut used: Vec<_> = description.used_symbols().collect();
    used.retain(|symbol| !matches!(symbol, Symbol::PowerSum { block: 0, power: 1 | 2 }));
    assert_eq!((used.len(), description.used_symbols().count()), (0, 2));
    assert_eq!(description.bare, [true]);
}

#[test]
fn the_addition_formulas_match_the_sine_and_cosine() {
    let expanded_set =
        parse("angles a, b \n cos(5*a - 3*b) > 0 \n sin(5*a - 3*b) > 0").unwrap().flatten().unwrap();
    assert_eq!(expanded_set.symbols, [Symbol::Cos(0), Symbol::Sin(0), Symbol::Cos(1), Symbol::Sin(1)]);
    let angle = 5.0 * 4_f64.atan2(3.0) - 3.0 * 12_f64.atan2(5.0);
    let found = values(&expanded_set, &[(3, 5), (4, 5), (5, 13), (12, 13)]);
    approx::assert_abs_diff_eq!(found[0].to_f64(), angle.cos(), epsilon = 1e-12);
    approx::assert_abs_diff_eq!(found[1].to_f64(), angle.sin(), epsilon = 1e-12);
}

#[test]
fn negations_move_to_the_comparisons() {
    let expanded_set = parse("vars x[2] \n not (all(i, x[i] < 1) or x[1] = 5)").unwrap().flatten().unwrap();
    for (point, inside) in [([0, 0], false), ([0, 1], true), ([5, 0], false), ([4, 0], true)] {
        let found = values(&expanded_set, &point.map(|x| (x, 1)));
        assert_eq!(
            expanded_set.formula.holds(&|k| expanded_set.comparisons[k].relation.holds(found[k].cmp0())),
            inside
        );
    }
}
