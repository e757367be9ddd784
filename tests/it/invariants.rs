//! `sample`, `signs`, `euler`, `reduce` and `eliminate`.

use std::io::Write;
use std::process::{Command, Stdio};

use ridgewalk::{Error, Integer, Options, Point, Rational, Set};

use crate::support::process::{Outcome, run};
use crate::support::{Random, components, set};

/// A problem in which p1 to p4 are the power sums of a block.
fn block(n: i64, conditions: &str) -> String {
    let sums: String = (1..=4).map(|k| format!("let p{k} = sum(i, x[i]^{k})\n")).collect();
    format!("vars x[{n}]\n{sums}{conditions}")
}

/// The problem with each closed condition loosened by a few times 1e-9. Each line has one condition.
fn loosened(text: &str) -> String {
    let loosen = |line: &str| line.replace("<=", "- 1e-9 < 2e-9 +").replace(">=", "+ 1e-9 > -2e-9 +");
    let line = |line: &str| {
        if line.starts_with("let ") {
            line.to_owned()
        } else if line.starts_with("not ") {
            line.replace('<', "+ 1e-9 <").replace('>', "> 1e-9 +")
        } else if line.contains(" = ") {
            [" <= ", " >= "].map(|relation| loosen(&line.replace(" = ", relation))).join("\n")
        } else {
            loosen(line)
        }
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

/// Whether there is a point. An exact one must be in the set. One with a radius must have a tiny one, and all but meet
/// the conditions.
#[track_caller]
fn has_point(text: &str) -> bool {
    let sample = set(text).sample(&Options::default()).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let Some(witness) = sample.witness else { return false };
    assert!(witness.radius.iter().all(|radius| *radius > 0 && *radius < 1e-20), "{text}");
    let holder = if witness.radius.is_some() { set(&loosened(text)) } else { set(text) };
    assert!(holder.contains(&witness.point).unwrap(), "{} for {text}", witness.point);
    true
}

#[track_caller]
fn euler(text: &str, orbits: bool, no_symmetry: bool) -> [Integer; 2] {
    let mut options = Options::default();
    (options.orbits, options.no_symmetry) = (orbits, no_symmetry);
    let euler = set(text).euler(&options).unwrap_or_else(|error| panic!("{text}\n{error}"));
    [euler.ordinary, euler.compact]
}

/// The intervals, with four decimals.
#[track_caller]
fn shadow(text: &str) -> String {
    let text = format!("params a\n{text}");
    let found = set(&text).eliminate(&Options::default()).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let interval = |ends: &[Option<ridgewalk::Endpoint>; 2]| {
        let [low, high] =
            ends.each_ref().map(|end| end.as_ref().map(|end| (end.to_f64() * 1e4).round() / 1e4));
        let closed = ends.each_ref().map(|end| usize::from(end.as_ref().is_some_and(|end| end.closed)));
        let (low, high) = (low.unwrap_or(f64::NEG_INFINITY), high.unwrap_or(f64::INFINITY));
        format!("{}{low}, {high}{}", ["(", "["][closed[0]], [")", "]"][closed[1]])
    };
    found.intervals.iter().map(interval).collect::<Vec<_>>().join(" ")
}

#[test]
fn kantorovichs_inequality_is_tight_when_three_divides_n() {
    for n in 2..=12 {
        let with =
            |relation| block(n, &format!("all(i, (2 - x[i])*(x[i] - 1) >= 0)\n{n}*p2 {relation} 9/8*p1^2"));
        assert_eq!((has_point(&with(">")), has_point(&with(">="))), (false, n % 3 == 0), "n = {n}");
    }
}

#[test]
fn open_ends_are_left_before_a_point_is_given() {
    let with = |constant| block(6, &format!("all(i, x[i] > 0)\np1*p3 - p4 > p1^4/{constant}"));
    assert!(!has_point(&with("8")) && has_point(&with("8.001")));
    // The closure has a point here, and the set has none.
    assert!(!has_point(&block(5, "all(i, x[i] > 0)\np1 <= 0")));
}

#[test]
fn families_can_force_many_values() {
    let four = "all(i, x[i]*(x[i] - 1)*(x[i] - 10)*(x[i] - 100) = 0)\np1 = ";
    assert!(has_point(&block(4, &format!("{four}111"))) && !has_point(&block(4, &format!("{four}114"))));
    assert!(has_point(&block(30, "not all(i, x[i] < 1)\nnot all(i, x[i] > -1)\np2 < 2.1\np1 > 1")));
    assert!(!has_point(&block(30, "not all(i, x[i] < 1)\np2 < 1")));
}

#[test]
fn products_are_decided_on_few_values() {
    let b = |n: u32, power: u32| {
        format!("vars x[{n}]\nprod(i, x[i]^2 + {}) - {n}^{power}*sum(i, x[i])^2 + {n} = 0", n - 1)
    };
    assert!((2..=9).all(|n| has_point(&b(n, n - 1))) && (2..=4).all(|n| !has_point(&b(n, n - 2))));
    // The inequality of the arithmetic and geometric means.
    let means = |relation| block(6, &format!("all(i, x[i] >= 0)\np1 = 6\nprod(i, x[i]) {relation} 1"));
    assert!(!has_point(&means(">")) && has_point(&means(">=")));
}

#[test]
fn blocks_named_elements_and_written_out_sums_are_reduced() {
    let blocks = |level| {
        format!(
            "vars x[20], y[30]\nsum(i, x[i]^2) + sum(j, y[j]^2) < 1\nsum(i, x[i]) + sum(j, y[j]) > {level}"
        )
    };
    assert!(has_point(&blocks("7.07")) && !has_point(&blocks("7.08")));
    // Samuelson's inequality: here no element is above (99/100)^(1/2).
    let named = |level| block(100, &format!("p1 = 0\np2 < 1\nx[37] > {level}"));
    assert!(has_point(&named("0.994")) && !has_point(&named("0.995")));
    let sum = |power| (1..=80).map(|k| format!("x{k}^{power}")).collect::<Vec<_>>().join(" + ");
    assert!(!has_point(&format!("{} < 1\n{} > 9", sum(2), sum(1))));
}

#[test]
fn an_irrational_point_comes_with_its_radius() {
    let witness = set("x^2 = 2 and x > 0 and y = 3*x").sample(&Options::default()).unwrap().witness.unwrap();
    let (radius, point) = (witness.radius.unwrap(), witness.point.coordinates());
    let brackets = |x: &Rational, square: i32| {
        (x.clone() - &radius).square() < square && (x.clone() + &radius).square() > square
    };
    assert!(radius < 1e-20 && brackets(&point[0], 2) && brackets(&point[1], 18));
}

/// Seeded conditions on three variables, some with a family.
fn seeded(random: &mut Random) -> String {
    let relation = |random: &mut Random| ["<", ">", "<=", ">=", "="][(random.within(2) + 2) as usize];
    let family =
        ["", "all(i, x[i] >= 0)", "all(i, -1 < x[i] < 2)", "all(i, x[i] <= p1 + 1)", "not all(i, x[i] < 1)"];
    let (family, first) = (family[(random.within(2) + 2) as usize], relation(random));
    let [a, b, c] = [(); 3].map(|()| random.within(4));
    block(
        3,
        &format!("{family}\np2 + ({a})*p1 {first} {b}.3\np2 - p1^2/5 < {}.1\np1 > {c}/3 - 1/7", b.abs() + 1),
    )
}

#[test]
fn emptiness_agrees_with_the_components_in_all_variables() {
    let (mut random, mut options, mut empty) = (Random(5), Options::default(), 0);
    options.no_symmetry = true;
    for _ in 0..16 {
        let text = seeded(&mut random);
        let count = set(&text).components(&options).unwrap_or_else(|error| panic!("{text}\n{error}")).count();
        assert_eq!(has_point(&text), count > 0, "{text}");
        empty += usize::from(count == 0);
    }
    assert!((3..=13).contains(&empty), "{empty} were empty");
}

#[test]
fn signs_follow_the_inequality_of_cauchy_and_schwarz() {
    for (n, expected) in [(3, "-- 0- +- +0 ++"), (4, "-- 0- 00 +- +0 ++"), (60, "-- -0 -+ 0- 00 0+ +- +0 ++")]
    {
        let list = set(&block(n, "p2 - 1\np1 - 2")).signs(&Options::default()).unwrap().list;
        assert_eq!(list.iter().map(|own| &own.0[..]).collect::<Vec<_>>().join(" "), expected);
        for (text, witness) in list.iter().filter(|own| own.1.radius.is_none()) {
            let x = witness.point.coordinates();
            let values: [Rational; 2] =
                [x.iter().map(|x| x.clone().square()).sum::<Rational>() - 1, x.iter().sum::<Rational>() - 2];
            assert_eq!(
                *text,
                values.map(|value| ["-", "0", "+"][(value.cmp0() as i32 + 1) as usize]).concat()
            );
        }
    }
    // Three lines in general position make 7 regions, 9 edges and 3 corners, of which 9 have x > 0.
    let count = |text| set(text).signs(&Options::default()).unwrap().list.len();
    assert_eq!((count("x\ny\nx + y - 1"), count("x > 0\ny\nx + y - 1")), (19, 9));
}

#[test]
fn euler_characteristics_have_their_closed_forms() {
    for n in [5, 40] {
        let sign = if n % 2 == 0 { 1 } else { -1 };
        assert_eq!(euler(&block(n, "p2 = 1"), false, false), [1 - sign, 1 - sign]);
        assert_eq!(euler(&block(n, "p2 >= 1"), false, false), [1 - sign, 0]);
        assert_eq!(euler(&block(n, "p2 = 1\np1 = 1"), false, false), [1 + sign, 1 + sign]);
        assert_eq!(euler(&block(n, "p2 = 1"), true, false), [1, 1]);
    }
    // On the sphere p3 has C(n, k) critical points of index k - 1 at the height k^(-1/2).
    assert_eq!(euler(&block(7, "p2 < 1\np3 > 0.7"), false, false), [7 - 21, 21 - 7]);
    assert_eq!(euler(&block(6, "p2 < 1\np3 > 0.55"), false, false), [6 - 15 + 20, 6 - 15 + 20]);
    assert_eq!(euler(&block(7, "p2 < 1\np3 > 0.7"), true, false)[0], 1);
    let circles = "(x^2 - 1)^2 + (y^2 - 1)^2 = 1/100";
    assert_eq!(
        (euler(circles, false, false), euler(circles, true, false)),
        ([0, 0].map(Integer::from), [2, 2].map(Integer::from))
    );
    assert_eq!(euler("vars x[4], y[5]\nsum(i, x[i]^2) < 1\nsum(j, y[j]^2) = 1", false, false), [2, 2]);
}

#[test]
fn euler_characteristics_agree_with_those_in_all_variables() {
    let mut random = Random(11);
    for round in 0..6 {
        let [a, b, c] = [(); 3].map(|()| random.within(3));
        let relation = ["<", ">=", "="][round % 3];
        let text = block(
            3 + round as i64 % 2,
            &format!("p2 + ({a})*p1 {relation} {}.3\n2*p2 - p1^2 + ({b})*p1 > {c}.1", b.abs()),
        );
        assert_eq!(euler(&text, false, false), euler(&text, false, true), "{text}");
    }
    let text = "1 < x^2 + y^2 < 4 or (x - 5)^2 + y^2 < 1";
    let sum: i64 = components(text).list().iter().map(|part| part.euler().unwrap()).sum();
    assert_eq!(euler(text, false, false), [sum, sum]);
}

#[test]
fn projections_have_exact_ends() {
    assert_eq!(shadow(&block(100, "p2 = 1\np1 = a")), "[-10, 10]");
    assert_eq!(shadow(&block(50, "p2 = 1\np1 = a")), "[-7.0711, 7.0711]");
    assert_eq!(shadow(&block(50, "p2 < 1\np1 = a")), "(-7.0711, 7.0711)");
    assert_eq!(shadow(&block(9, "all(i, 1 <= x[i] <= 2)\n9*p2 > a*p1^2")), "(-inf, 1.125)");
    // The bound on the skewness of ten numbers is 8/90^(1/2).
    assert_eq!(shadow(&block(10, "p1 = 0\np2 = 1\np3 = a")), "[-0.8433, 0.8433]");
    // These two sets are closed, and their projections are not.
    assert_eq!(shadow("vars x\n(a^2 - 2)*x^2 >= 1"), "(-inf, -1.4142) (1.4142, inf)");
    assert_eq!(shadow("vars x\na*x = 1"), "(-inf, 0) (0, inf)");
    assert_eq!(shadow("vars x\nx^2 + a*x + 1 = 0"), "(-inf, -2] [2, inf)");
    assert_eq!(shadow("vars x\nx^2 + (a^2 - 2)^2 <= 0"), "[-1.4142, -1.4142] [1.4142, 1.4142]");
    // The least value is not attained.
    assert_eq!(shadow("vars x, y\n(x*y - 1)^2 + x^2 <= a"), "(0, inf)");
    assert_eq!(shadow("vars x\nx^2 + a^2 < 0"), "");
}

#[test]
fn the_command_prints_the_agreed_fields() {
    let answer = |command, text| run(&[command, "-e", text, "--json"]).answer();
    let found = answer("sample", "x^2 + y^2 < 1 and x > 0.9");
    let coordinates: Vec<_> =
        found["point"].as_array().unwrap().iter().map(|x| x.as_str().unwrap()).collect();
    let point: Point = coordinates.join(",").parse().unwrap();
    assert!(found["empty"] == false && found["guarantee"] == "proved" && point.to_f64()[0] > 0.9);
    assert_eq!(answer("signs", "x^2")["signs"], serde_json::json!(["0", "+"]));
    assert_eq!(answer("euler", "0 < x < 1")["euler_compact"], -1);
    let interval = &answer("eliminate", "params a\nvars x\nx^2 = 2 and a >= x")["intervals"][0];
    assert_eq!((interval["low"].as_f64(), interval["high"].is_null()), (Some(-2_f64.sqrt()), true));
    assert!(interval["low_closed"] == true && interval["low_exact"]["polynomial"] == "t^2 - 2");

    run(&["eliminate", "-e", "x > 0"]).assert_bad_input(&["one parameter"]);
    run(&["sample", "-e", "params a\nvars x\nx > a"]).assert_bad_input(&["parameters"]);
    run(&["euler", "--orbits", "-e", "x > y^2"]).assert_bad_input(&["symmetric"]);
    run(&["signs", "-e", "x > 0 or y > 0"]).assert_bad_input(&["lines of their own"]);
    let many = set(&block(5000, "p4 < 1\np3 > 1\nsum(i, x[i]^9) > 1")).reduce(&Options::default());
    assert!(matches!(many, Err(Error::Limit(_))));
}

/// Its variables have names that would end a comment, a term or a command, or that mean something to a solver.
const AWKWARD: &str =
    "(declare-const |a\n(assert false) ;| Real) (declare-const abs! Real) (declare-const pi Real)
    (assert (< 0 |a\n(assert false) ;| abs! pi 1))";

#[test]
fn names_stay_text_in_the_script() {
    let script = Set::from_smtlib(AWKWARD).unwrap().reduce(&Options::default()).unwrap();
    assert!(script.lines().all(|line| line.starts_with(';') || !line.contains("false")), "{script}");
    let again = Set::from_smtlib(&script).unwrap();
    assert!(again.variables().len() == 3 && again.sample(&Options::default()).unwrap().witness.is_some());
}

fn z3(script: &str) -> bool {
    let mut command = Command::new("z3");
    let mut child =
        command.args(["-in", "-T:60"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let verdict = Outcome::of(child).stdout;
    assert!(["sat", "unsat"].contains(&verdict.trim()), "{verdict}\n{script}");
    verdict.trim() == "sat"
}

#[test]
#[ignore = "needs z3 on the path; `make test` installs it and runs this"]
fn z3_gives_the_same_verdicts() {
    let (mut random, options) = (Random(8), Options::default());
    let mut texts: Vec<_> = (0..16).map(|_| seeded(&mut random)).collect();
    texts.extend([9, 10].map(|n| block(n, &format!("all(i, 1 <= x[i] <= 2)\n{n}*p2 >= 9/8*p1^2"))));
    texts.extend([8, 9].map(|constant| block(5, &format!("all(i, x[i] > 0)\np1*p3 - p4 > p1^4/{constant}"))));
    for text in texts {
        assert_eq!(z3(&set(&text).reduce(&options).unwrap()), has_point(&text), "{text}");
    }
    let script = set(&format!("params a\n{}", block(100, "p2 = 1\np1 = a"))).reduce(&options).unwrap();
    let at = |value| z3(&script.replace("(check-sat)", &format!("(assert (= a {value})) (check-sat)")));
    assert!(at("10") && !at("10.01"));
    assert!(z3(&Set::from_smtlib(AWKWARD).unwrap().reduce(&options).unwrap()));
}
