//! Why the kernel does not accept some evidence.

/// The step at which the evidence fails, in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection(pub String);

/// The outcome of a check.
pub type Checked<T = ()> = Result<T, Rejection>;

/// Fails with these words unless the condition holds.
macro_rules! require {
    ($condition:expr, $($words:tt)+) => {
        if $condition {
        } else {
            return Err($crate::rejection::Rejection(format!($($words)+)).into());
        }
    };
}
pub(crate) use require;

/// The value of an option, or else fails with these words.
macro_rules! given {
    ($option:expr, $($words:tt)+) => {
        $option.ok_or_else(|| $crate::rejection::Rejection(format!($($words)+)))?
    };
}
pub(crate) use given;
