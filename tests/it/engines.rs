//! One suite for all engines. Each must give the known answers to every question, and a certificate of each.

use ridgewalk::{Certificate, Guarantee, Options, Set, SetBuilder, View};
use serde_json::{Value, json};

use crate::support::process::run;
use crate::support::{eulers, point, set};

struct Case {
    /// The engine that counts the components, as `--verbose` names it.
    engine: &'static str,
    problem: &'static str,
    /// The Euler characteristic of each component, in increasing order.
    eulers: &'static [i64],
    /// A point, another in its component, and one in another component with the same signs.
    points: [&'static str; 3],
}

const CASES: [Case; 8] = [
    // Both branches of a hyperbola, one of them with a hole.
    Case {
        engine: "routing function",
        problem: "x^2 - y^2 > 1; (x - 3)^2 + y^2 > 1/4",
        eulers: &[0, 1],
        points: ["2,0", "4,0", "-2,0"],
    },
    Case {
        engine: "routing function",
        problem: "angles p, q; cos(2*p) > 1/2",
        eulers: &[0, 0],
        points: ["0,0", "0.1,3", "3,0"],
    },
    Case {
        engine: "rescaling",
        problem: "0 < x*y < 1e-20",
        eulers: &[1, 1],
        points: ["1e-11,1e-11", "2e-11,1e-11", "-1e-11,-1e-11"],
    },
    Case {
        engine: "rescaling",
        problem: "(x - 1e12)^2 - y^2 >= 1e-18",
        eulers: &[1, 1],
        points: ["1000000000001,0", "1000000000002,1", "999999999999,0"],
    },
    Case {
        engine: "strata",
        problem: "(x^2 + y^2 - 1)*(x^2 + y^2 - 4) = 0",
        eulers: &[0, 0],
        points: ["1,0", "-1,0", "2,0"],
    },
    Case {
        engine: "lifted angles",
        problem: "angles p; vars x; x^2 = 3 + cos(p)",
        eulers: &[0, 0],
        points: ["0,2", "0,2", "0,-2"],
    },
    // The two nappes of a cone about the diagonal, without their tips.
    Case {
        engine: "faces of the Weyl chamber",
        problem: "vars x[4]; sum(i, x[i])^2 > 2*sum(i, x[i]^2) + 1",
        eulers: &[1, 1],
        points: ["1,1,1,1", "2,1,2,1", "-1,-1,-1,-1"],
    },
    Case {
        engine: "faces of the Weyl chamber",
        problem: "vars x[4]; sum(i, x[i])^2 >= 2*sum(i, x[i]^2) + 1",
        eulers: &[1, 1],
        points: ["1,1,1,1", "2,1,2,1", "-1,-1,-1,-1"],
    },
];

fn is_valid(certificate: &Value) -> bool {
    let certificate = Certificate::from_bytes(certificate.to_string().as_bytes()).unwrap();
    certificate.verify(&Options::default()).unwrap().is_valid()
}

/// The certificate as JSON, once it is seen to have evidence and to be valid.
fn checked(certificate: &Certificate, problem: &str) -> Value {
    let value: Value = serde_json::from_str(&certificate.to_json()).unwrap();
    assert!(value["evidence"]["recompute"].is_null(), "{problem} has no evidence");
    assert!(is_valid(&value), "{problem}");
    value
}

/// The same claim, with only the settings of a search for its evidence.
fn without_evidence(certificate: &Value) -> Value {
    let mut bare = certificate.clone();
    bare["format"] = "ridgewalk-certificate/1".into();
    bare["evidence"] = json!({"recompute": {
        "seed": 0, "pipeline": "auto", "trace": "auto", "project": false, "no_symmetry": false, "prove": false
    }});
    bare
}

#[test]
fn each_engine_is_chosen_for_its_kind_of_set() {
    for Case { engine, problem, .. } in CASES {
        let outcome = run(&["components", "-e", problem, "--json", "-v"]);
        let last = outcome.stderr.lines().rfind(|line| line.contains("answered")).unwrap_or_default();
        assert!(last.contains(engine), "{problem}: {}", outcome.stderr);
    }
}

#[test]
fn each_engine_counts_and_certifies_the_components() {
    for case in CASES {
        let (components, certificate) = set(case.problem).certified_components(&Options::default()).unwrap();
        assert_eq!(eulers(&components), case.eulers, "{}", case.problem);
        assert_eq!(components, set(case.problem).components(&Options::default()).unwrap());
        let mut forged = checked(&certificate, case.problem);
        forged["claim"]["count"] = 1.into();
        assert!(!is_valid(&forged), "{}", case.problem);
    }
}

#[test]
fn each_engine_answers_and_certifies_queries() {
    for case in CASES {
        let (set, [start, near, far]) = (set(case.problem), case.points.map(point));
        // A named trace keeps the searches for paths and walls from answering first.
        let mut alone = Options::default();
        alone.trace = ridgewalk::Trace::Level;
        for options in [Options::default(), alone] {
            for (goal, connected) in [(&near, true), (&far, false)] {
                let (connection, certificate) = set.certified_connected(&start, goal, &options).unwrap();
                assert_eq!(connection.is_connected(), connected, "{} to {goal}", case.problem);
                let mut forged = checked(&certificate, case.problem);
                forged["question"]["to"] = if connected { &far } else { &near }.to_strings().into();
                assert!(!is_valid(&forged), "{} to {goal}", case.problem);
            }
        }
    }
}

#[test]
fn a_picture_has_the_count_that_components_gives() {
    for case in CASES.iter().filter(|case| set(case.problem).variables().len() == 2) {
        let guarantee = set(case.problem).components(&Options::default()).unwrap().guarantee();
        let picture = set(case.problem).plot(&View::default(), &Options::default()).unwrap();
        assert_eq!(picture.summary(), format!("2 components ({guarantee})"), "{}", case.problem);
    }
}

#[test]
fn a_claim_without_evidence_is_valid_only_if_evidence_is_found_for_it() {
    for case in CASES.iter().filter(|case| case.engine != "rescaling") {
        let (_, certificate) = set(case.problem).certified_components(&Options::default()).unwrap();
        let mut bare = without_evidence(&checked(&certificate, case.problem));
        assert!(is_valid(&bare), "{}", case.problem);
        bare["claim"]["components"][0]["euler"] = 7.into();
        assert!(!is_valid(&bare), "{}", case.problem);
    }
}

#[test]
fn the_units_in_a_certificate_are_checked() {
    let (_, certificate) = set("0 < x*y < 1e-20").certified_components(&Options::default()).unwrap();
    let honest = checked(&certificate, "the strip");
    assert_eq!(honest["format"], "ridgewalk-certificate/3");
    for (field, values) in
        [("scales", json!(["-1e-10", "1e-10"])), ("scales", json!(["0", "1"])), ("origin", json!(["0"]))]
    {
        let mut forged = honest.clone();
        forged["evidence"]["rescaled"][field] = values;
        assert!(!is_valid(&forged), "{field}");
    }
    // A sample that is in the set only if it is not rescaled with it.
    let mut forged = honest.clone();
    forged["claim"]["components"][0]["sample"] = json!(["-0.5", "-0.5"]);
    assert!(!is_valid(&forged));
}

#[test]
fn a_set_that_is_built_in_code_has_certificates() {
    let builder = SetBuilder::new();
    let (x, q) =
        (builder.variable("x, and\nnot a name"), builder.angle("q", Some([(-1).into(), (7, 3).into()])));
    builder.positive(x.pow(2) - q.cos() * builder.constant((1, 3)) - 1).negative(x.pow(2) - 9);
    let built: Set = builder.build().unwrap();
    let (components, certificate) = built.certified_components(&Options::default()).unwrap();
    assert_eq!((components.count(), components.guarantee()), (2.into(), Guarantee::Proved));
    let quoted: Set = checked(&certificate, "the built set")["problem"].as_str().unwrap().parse().unwrap();
    // At q = 0 the set ends where x^2 = 4/3, which is between 1.154^2 and 1.155^2.
    for (text, inside) in
        [("1.155,0", true), ("1.154,0", false), ("-2,7/3", true), ("2,2.34", false), ("3,0", false)]
    {
        assert_eq!([&built, &quoted].map(|set| set.contains(&point(text)).unwrap()), [inside; 2], "{text}");
    }
}
