//! Other systems' notations, file formats and query files.

use ridgewalk::{Point, Result, Set};

use crate::support::process::{run, run_with_input, scratch_file};
use crate::support::{point, set};

type Rule = fn(f64, f64) -> bool;

/// Compares a set with `rule` on a grid of quarters, where doubles are exact.
#[track_caller]
fn assert_is(text: &str, rule: Rule) {
    let set = Set::from_bytes(text.as_bytes()).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let quarters = || (-8..=8).map(|k| f64::from(k) / 4.0);
    for (x, y) in quarters().flat_map(|x| quarters().map(move |y| (x, y))) {
        assert_eq!(set.contains(&Point::from_f64(&[x, y]).unwrap()), Ok(rule(x, y)), "{text} at {x}, {y}");
    }
}

#[track_caller]
fn assert_names<T: std::fmt::Debug>(outcome: Result<T>, cause: &str) {
    let message = outcome.expect_err(cause).to_string();
    assert!(message.lines().next().unwrap().contains(cause), "wanted {cause} in {message}");
}

#[test]
fn one_set_in_every_notation() {
    for text in [
        "x^2 + y^2 < 9//4\n3x*(y -\n  1) -\n  2y != 1//2",
        "x**2 + y**2 < Rational(9, 4)\nNe(3*x*(y - 1) - 2*y, S(1)/2)",
        "(x**2 + y**2 < 2.25e0) & ~Eq(3*x*(y - 1) - 2*y, 1/2)",
        "And(Lt(x**2 + y**2, 9/4), Not(3*x*(y - 1) == 2*y + 0.5))",
        "(* a (* nested *)\n note *) x^2 + y^2 < 225*^-2 &&\n !(3 x (-1 + y) - 2 y == 0.5`20)",
        "x[1]^2 + x[2]^2 < Rational[9, 4]\n&& 3 x[1] x[2] - 3 x[1] - 2 x[2] != 1/2",
        "f := x^2 + y^2: g := 3*x*(y - 1):\nf < 900\\\n0/4000;\n-2*y + g <> .5:",
        "x² + y² < 225·10⁻² ∧ ¬(3x(y − 1) − 2×y ≥ 1/2 ∧ 3x(y − 1) ≤ 2y + 1/2)",
        "x₂² + x₁₀² < 9/4\n3x₂(x₁₀ − 1) ≠ 2x₁₀ + 1/2",
        "; a note\n(set-info :source |a ) b|)(declare-fun x () Real)(declare-const |y 1| Real)
         (define-fun sq ((v Real)) Real (* v v))
         (assert (! (let ((x (sq x)) (w x)) (< (+ x (^ |y 1| 2) w (- w)) (/ 9 2 2))) :named disc))
         (assert (distinct (- (* 3 x (- |y 1| 1)) |y 1| |y 1|) 0.5))(check-sat)(exit)(assert false)",
    ] {
        assert_is(text, |x, y| x * x + y * y < 2.25 && 3.0 * x * (y - 1.0) - 2.0 * y != 0.5);
    }
}

#[test]
fn products_without_a_sign() {
    let cases: [(&str, Rule); 5] = [
        ("-2x^2y > 1", |x, y| -2.0 * x * x * y > 1.0),
        ("1/2 x > y", |x, y| x / 2.0 > y),
        ("(x + 1)(y - 1)^2 > 2(x - y)", |x, y| (x + 1.0) * (y - 1.0) * (y - 1.0) > 2.0 * (x - y)),
        ("x -y > 0", |x, y| x > y),
        ("alpha beta > 1", |x, y| x * y > 1.0),
    ];
    cases.into_iter().for_each(|(text, rule)| assert_is(text, rule));
}

#[test]
fn what_could_be_misread_is_refused() {
    for (text, cause) in [
        ("1/2x > 1", "ambiguous"),
        ("2^3x > 1", "exponent"),
        ("x/2//3 > 1", "ambiguous"),
        ("x > 1 000", "000"),
        ("x > 1_000", "`_`"),
        ("x > 0x10", "missing"),
        ("x > 1.5f0", "ambiguous"),
        ("x > 0 y > 0", "missing"),
        ("x > 1 AND y > 1", "ambiguous"),
        ("Two discs\nx > 1", "ambiguous"),
        ("x^2 + xy + y^2 < 1", "ambiguous"),
        ("x^2 < pi", "constant"),
        ("x < 2π", "constant"),
        ("x^2 + I*y < 1", "constant"),
        ("x < sqrt (2 + y)", "sqrt"),
        ("x < Sqrt[2]", "Sqrt"),
        ("f := x^2 - 1:\nf(x + 1) > 0;", "bracket"),
        ("f := x^2\n-y^2:\nf > 0;", "ambiguous"),
        ("x^2 + 2|y| + 1 > 0", "absolute"),
        ("disc: x^2 < 1", "definition"),
        ("x > 0 (* y > 0", "not closed"),
        ("x > 1\\\n2\ny >> 0", "line 3"),
    ] {
        assert_names(text.parse::<Set>(), cause);
    }
    assert_eq!(set("vars pi, xy, x, y \n pi + xy > x y").variables(), ["pi", "xy", "x", "y"]);
}

#[test]
fn what_other_systems_read_differently_gets_a_warning() {
    for (text, inside, start) in [
        ("x > 0\n  x != y != z", "1, 2, 1", "line 2, column 3: `x != y != z` compares only neighbours"),
        ("x = 2e1 + e1", "1, 21", "line 1, column 5: `2e1` is read as one number"),
        ("vars e, x\nx = 2e-1", "5, 0.2", "line 2, column 5: `2e-1` is read as one number"),
        ("GoldenRatio < x < 2*GoldenRatio", "5, 7", "line 1, column 1: `GoldenRatio` is read as a variable"),
    ] {
        let set = set(text);
        assert!(set.contains(&point(inside)).unwrap(), "{text}");
        assert!(matches!(set.warnings(), [only] if only.starts_with(start)), "{:?}", set.warnings());
        let outcome = run(&["sample", "-e", text, "--json"]);
        assert_eq!((outcome.code, outcome.stderr), (Some(0), format!("warning: {}\n", set.warnings()[0])));
        assert!(outcome.stdout.starts_with('{'));
    }
    for text in ["x != y and y != z", "0 < x != y", "x > 2e1 + e2 + e", "vars x, Catalan\nx < Catalan"] {
        assert!(set(text).warnings().is_empty(), "{text}");
    }
    assert_eq!(set(&"x != y != z\n".repeat(100)).warnings().len(), 20);
}

#[test]
fn the_connectives_of_smtlib() {
    let cases: [(&str, Rule); 7] = [
        ("(=> a b (< x y))", |x, y| x <= 0.0 || y <= 0.0 || x < y),
        ("(xor a b (< x y))", |x, y| (x > 0.0) ^ (y > 0.0) ^ (x < y)),
        ("(= a b)", |x, y| (x > 0.0) == (y > 0.0)),
        ("(ite a (not b) (or b false))", |x, y| (x > 0.0) != (y > 0.0)),
        ("(distinct x 1 y)", |x, y| x != 1.0 && y != 1.0 && x != y),
        ("(and true (<= (- 1) x y))", |x, y| -1.0 <= x && x <= y),
        ("(let ((y 0)) (below x))", |x, y| x < y),
    ];
    let start = "(declare-const x Real)(declare-const y Real)(define-fun a () Bool (> x 0))
        (define-fun b () Bool (> y 0))(define-fun below ((v Real)) Bool (< v y))";
    cases.into_iter().for_each(|(term, rule)| assert_is(&format!("{start}(assert {term})"), rule));
    for (script, cause) in [
        ("(declare-const n Int)", "`Int`"),
        ("(assert (> (/ 1 x) 0))", "constants"),
        ("(assert (exists ((z Real)) (> z x)))", "quantifiers"),
        ("(assert (> (sin x) 0))", "`sin`"),
        ("(assert a)(push 1)", "`push`"),
        ("\n(assert (> z 0))", "line 3, column 12"),
        ("(assert a", "not closed"),
    ] {
        assert_names(Set::from_smtlib(format!("{start}{script}")), cause);
    }
}

/// A script that binds `a0` to `first`, and each later name to `next` of the one before.
fn chain_of_lets(count: usize, first: &str, next: impl Fn(&str, usize) -> String, body: &str) -> String {
    let link = |k: usize| format!("(let ((a{k} {}))\n", next(&format!("a{}", k - 1), k));
    let (links, ends) = ((1..=count).map(link).collect::<String>(), ")".repeat(count));
    format!("(declare-const x Real)(declare-const y Real)(assert (let ((a0 {first})) {links}{body}{ends}))")
}

#[test]
fn a_chain_of_lets_has_any_length() {
    let sums = |body| chain_of_lets(30_000, "x", |last, _| format!("(+ {last} 1)"), body);
    assert_is(&sums("(> a30000 (+ y 30001))"), |x, y| x > y + 1.0);
    assert_names(Set::from_smtlib(sums("(> z 0)")), "line 30001, column 4");
    assert_names(Set::from_smtlib(sums("(> x 0")), "not closed");
    for (word, holds) in [("and", [false, false, true]), ("or", [false, true, true])] {
        let script =
            chain_of_lets(20_000, "(> x 0)", |last, k| format!("({word} {last} (>= x {k}))"), "a20000");
        let set = Set::from_smtlib(script).unwrap();
        assert_eq!([0, 19_999, 20_000].map(|x| set.contains(&[x, 0].into()).unwrap()), holds, "{word}");
    }
    let alternating = |last: &str, k: usize| format!("({} {last} (> x {k}))", ["and", "or"][k % 2]);
    assert_names(Set::from_smtlib(chain_of_lets(5000, "(> x 0)", alternating, "a5000")), "limit of 200");
    // The names of a chain hide outer ones only inside it.
    let start = "(declare-const x Real)(declare-const y Real)";
    assert_is(&format!("{start}(assert (< (let ((x y)) (let ((x (* 2 x)) (y x)) (+ x y))) x))"), |x, y| {
        3.0 * y < x
    });
}

#[test]
fn msolve_files_list_equations() {
    for text in ["x, y\n0\nx^2+y^2-2,\n-2/3*x\n+2/3*y\n", "x,y\r\n0\r\nx^2 - 1, x - y,"] {
        assert_is(text, |x, y| x == y && x.abs() == 1.0);
    }
    assert_names(Set::from_msolve("x\n65521\nx^2 - 1"), "characteristic");
    assert_names(Set::from_msolve("x, y\n0\nx^2 - 1\ny"), "comma");
    assert_names(Set::from_msolve("x\n0\n"), "no condition");
}

#[test]
fn an_indexed_name_in_an_msolve_file_is_one_variable() {
    for [x, y] in [["x[1]", "x[2]"], ["x[2]", "x[0]"], ["Var[1][0]", "Var[1][1]"], ["x", "x[3]"]] {
        let text = format!("{x},{y}\n0\n{x}^2-1,\n{y}-2*{x}\n");
        assert_is(&text, |x, y| x.abs() == 1.0 && y == 2.0 * x);
        assert_eq!(Set::from_msolve(&text).unwrap().variables(), [x, y]);
    }
    assert_names(Set::from_msolve("x[1],x[2]\n0\nx[3] - 1"), "`x[3]` is an unknown name");
}

#[test]
fn the_command_goes_by_the_extension_or_the_content() {
    let script = "(declare-const x Real)(assert (> (* x x) 1))";
    let file = scratch_file("rays.SMT2", &format!("(echo \"rays\"){script}"));
    assert_eq!(run(&["components", &file, "--json"]).answer()["count"], 2);
    assert_eq!(run_with_input(&["components", "-", "--json"], script).answer()["count"], 2);
    run(&["components", &scratch_file("bare.ms", "x\nx^2 - 1\n")]).assert_bad_input(&["characteristic"]);
}

fn queries(text: &str) -> Result<Vec<(Point, Point)>> {
    set("vars x, y \n x != 7").read_queries(text.as_bytes(), &Default::default())
}

#[test]
fn spreadsheet_exports_give_the_queries_of_the_clean_file() {
    let clean = [(point("1.5, -2"), point("3, 0.125")), (point("0, 1"), point("2.125, -1/4"))];
    for text in [
        "1.5 -2 3 1/8\n0 1 2.125 -0.25",
        "Queries of week 12\n\nstart x,start y,goal x,goal y\n1.5,-2,3,0.125\n,,,\n0,1,2.125,-0.25,,\n",
        "x,y,x,y,remark\n1.5,-2,3,0.125,seen on day 2\n0,1,2.125,-0.25,",
        "sep=;\nx0;y0;x1;y1\n1,5;−2;3;0,125;\n;;;\n0;1;2,125;-2,5E-01\n",
        "\"x\",\"y\",\"x\",\"y\"\n\"1,5\",\"-2\",\"3\",\"0,125\"\n\"0\", \"1\", \"2,125\", \"-0,25\"",
        "\u{feff}x\ty\tx\ty\r\n1,5\t-2\t3\t0,125\r\n\t\t\t\r\n0\t1\t2,125\t-0,25\r\n",
        "#TODO: more\n####\n#9,9,9,9\n,1.5,\t-2,\t3,\t0.125 # the \"first\n0; 1; 2.125; -0.25",
    ] {
        assert_eq!(queries(text).as_deref(), Ok(&clean[..]), "{text}");
    }
    let block = set("vars x[2] \n sum(i, x[i]^2) < 99")
        .read_queries(b"x[1],x[2],x[1],x[2]\n1.5,-2,3,0.125", &Default::default());
    assert_eq!(block.unwrap(), clean[..1]);
}

#[test]
fn no_row_is_dropped_or_guessed() {
    for (text, cause) in [
        ("1,2,3,4\n#N/A,2,3,4\n1,2,3,4", "line 2, column 1: `#N/A`"),
        ("#DIV/0!;2;3;4\n1;2;3;4", "`#DIV/0!`"),
        ("####,2,3,4\n1,2,3,4", "`####`"),
        ("1,2,3,#NV,", "`#NV`"),
        ("NaN,NaN,NaN,NaN\n1,2,3,4", "`NaN`"),
        ("x 2 3 4\n1 2 3 4", "`x`"),
        ("l,2,3,4\n1,2,3,4", "`l`"),
        ("1,2,3,4\nx,y,x,y", "line 2"),
        ("1,,3,4", "missing"),
        ("1,234;2;3;4", "thousands"),
        ("1.234;2,5;3;4", "thousands"),
        ("1.234,5;2;3;4", "thousands"),
        ("1,5,2,3,4", "found 5"),
        ("\"1,2,3,4", "quotation"),
        ("x0,x1,y0,z1\n1,2,3,4", "header"),
        ("id,a,b,c,d\n9,1,2,3,4", "found 5"),
        ("", "no query"),
        ("x,y,x,y\n# none yet\n", "no query"),
    ] {
        assert_names(queries(text), cause);
    }
}
