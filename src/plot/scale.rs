//! The ticks of an axis.

use std::f64::consts::FRAC_PI_4;

use rug::Rational;

use super::markup::shortened;
use super::window::Window;
use crate::algebra::rounding::decade;
use crate::base::number;

/// The most steps between ticks.
const MAX_STEPS: u32 = 8;

/// The title and the ticks of one axis.
pub struct Scale {
    /// The variable, less an offset if the ticks would be long without one.
    pub title: String,
    /// The position of each tick, from 0 to 1, and its label.
    pub ticks: Vec<(f64, String)>,
}

/// A number that has a finite decimal, with an exponent if that is shorter.
fn short(value: &Rational) -> String {
    let plain = number::format(&value.clone().abs());
    let digits = plain.replace('.', "");
    let zeros = digits.len() - digits.trim_start_matches('0').len();
    let exponent = plain.find('.').unwrap_or(plain.len()) as i64 - zeros as i64 - 1;
    let text = match digits.trim_matches('0').split_at_checked(1) {
        Some((first, rest)) if plain.len() > 6 && !(-3..6).contains(&exponent) => {
            format!("{first}{}{rest}e{exponent}", if rest.is_empty() { "" } else { "." })
        }
        _ => plain,
    };
    format!("{}{text}", if value.is_negative() { "-" } else { "" }).replace('-', "−")
}

/// The label of an angle of this many eighths of a turn, as a multiple of pi.
fn in_pi(eighths: i64) -> String {
    let share = Rational::from((eighths.abs(), 4));
    let sign = if eighths < 0 { "−" } else { "" };
    let times = if *share.numer() == 1 { String::new() } else { share.numer().to_string() };
    let over = if share.is_integer() { String::new() } else { format!("/{}", share.denom()) };
    if eighths == 0 { "0".into() } else { format!("{sign}{times}π{over}") }
}

impl Scale {
    pub fn new(name: &str, window: &Window, axis: usize, is_angle: bool) -> Self {
        let (low, size, name) = (&window.low[axis], &window.size[axis], shortened(name, 40));
        if is_angle && *size > 2 && *low.as_abs() < 1000 {
            let (low, size) = (low.to_f64() / FRAC_PI_4, size.to_f64() / FRAC_PI_4);
            let step = i64::from(((size / 7.0).ceil() as u32).next_power_of_two());
            let eighths =
                ((low - 1e-9).ceil() as i64..=(low + size + 1e-9).floor() as i64).filter(|k| k % step == 0);
            let ticks = eighths.map(|k| (((k as f64 - low) / size).clamp(0.0, 1.0), in_pi(k)));
            return Self { title: name, ticks: ticks.collect() };
        }
        let least = Rational::from(size / MAX_STEPS);
        let steps = [1, 2, 5, 10].map(|multiple: u32| decade(&least) * multiple);
        let step = steps.iter().find(|step| **step >= least).expect("ten times a decade is greater");
        let (unit, middle) = (decade(size) * 10_u32, Rational::from(size / 2_u32) + low);
        let is_far = *middle.as_abs() > Rational::from(size * 1000_u32);
        let origin = if is_far { (middle / &unit).round() * unit } else { Rational::new() };
        let first = Rational::from(low / step).ceil();
        let tick = |k: u32| {
            let value = Rational::from(&first + k) * step;
            let share = Rational::from(&value - low) / size;
            (share <= 1).then(|| (share.to_f64(), short(&(value - &origin))))
        };
        let sign = if origin.is_negative() { '+' } else { '−' };
        let title =
            if is_far { format!("{name} {sign} {}", shortened(&short(&origin.as_abs()), 40)) } else { name };
        Self { title, ticks: (0..=MAX_STEPS).map_while(tick).collect() }
    }
}
