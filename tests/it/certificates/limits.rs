//! The limits on the numbers in evidence.

use ridgewalk::{Error, Options, Result, Roadmap};
use serde_json::{Value, json};

use super::tampering::{ROADMAP, changed, to};
use super::{DUMBBELL, check, counted, counted_with, valid};
use crate::support::{point, set};

fn sample(name: &str) -> Value {
    let path = format!("{}/tests/samples/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

#[track_caller]
fn assert_past_limit<T>(outcome: Result<T>, words: &str) {
    let error = outcome.err();
    assert!(matches!(&error, Some(Error::Limit(message)) if message.contains(words)), "{error:?}");
}

#[test]
fn long_centres_and_units_are_refused() {
    for number in [format!("0.{}", "37".repeat(12_500)), "1e-50000".into(), "1e4000".into()] {
        for (name, path, words) in [
            ("exact-1", "/evidence/open/sheets/0/roadmap/centre/0", "centre"),
            ("strata-2", "/evidence/strata/folios/0/chart/centre/0", "centre"),
            ("faces-1", "/evidence/faces/sheets/0/scales/0", "scale"),
            ("rescaled-3", "/evidence/rescaled/origin/0", "origin"),
            ("rescaled-3", "/evidence/rescaled/scales/0", "scale"),
        ] {
            assert_past_limit(check(&changed(&sample(name), path, to(&*number))), words);
        }
        let centred = |rerun: &mut Value| rerun["centre"] = json!([number, "1"]);
        assert_past_limit(check(&changed(&sample("recompute-1"), "/evidence/recompute", centred)), "centre");
    }
}

#[test]
fn a_precision_that_nothing_calls_for_is_refused() {
    let (open, bits) = (sample("count-1"), format!("{ROADMAP}/points/0/bits"));
    valid(changed(&open, &bits, to(2048)));
    assert_past_limit(check(&changed(&open, &bits, to(4096))), "precision");
    // An exponent makes a number long without making the file long.
    let far = changed(&open, &format!("{ROADMAP}/points/1/near/0"), to("1e-50000"));
    assert_past_limit(check(&changed(&far, &bits, to(32_768))), "precision");
    let bits = "/evidence/strata/folios/0/chart/points/0/bits";
    assert_past_limit(check(&changed(&sample("strata-2"), bits, to(32_768))), "precision");
}

#[test]
fn a_saved_roadmap_has_the_same_limits() {
    for (path, value, words) in
        [("centre/0", json!("1e-50000"), "centre"), ("points/0/bits", json!(32_768), "precision")]
    {
        let text = changed(&sample("roadmap-1"), &format!("/evidence/roadmap/{path}"), to(value)).to_string();
        assert_past_limit(Roadmap::from_bytes(&set(DUMBBELL), text.as_bytes(), &Options::default()), words);
    }
}

#[test]
fn the_limits_grow_with_the_problem() {
    let far = counted("(x - 1e500)^2 + y^2 < 1e-500");
    assert!(far.pointer(&format!("{ROADMAP}/points/0/bits")).unwrap().as_u64() > Some(4096));
    assert!(counted("x^2 - y^2 > 1e-400")["evidence"]["rescaled"]["scales"][0].as_str().unwrap().len() > 200);
}

#[test]
fn no_certificate_is_written_that_is_past_the_limits() {
    let mut options = Options::default();
    options.centre = Some(point(&format!("0.{}, 0.3", "1234567891".repeat(10))));
    counted_with(DUMBBELL, &options);
    options.centre = Some(point("1e-4000, 0.3"));
    assert_past_limit(set(DUMBBELL).certified_components(&options), "centre");
}
