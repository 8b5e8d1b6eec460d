//! Truth degrees.

use ordered_float::OrderedFloat;
use std::{fmt, str::FromStr};

/// A truth degree: a number in \[0, 1\].
// Packed so that an assertion of three ids and a degree has no padding.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C, packed(4))]
pub struct Degree(OrderedFloat<f64>);

impl Degree {
    /// False: the degree of everything that is not stated.
    pub const ZERO: Self = Self(OrderedFloat(0.0));
    /// True: the degree of an assertion that states none.
    pub const ONE: Self = Self(OrderedFloat(1.0));

    /// The degree `value`, or `None` if it is not in \[0, 1\].
    pub fn new(value: f64) -> Option<Self> {
        // Adding zero turns -0 into 0.
        (0.0..=1.0).contains(&value).then_some(Self(OrderedFloat(value + 0.0)))
    }

    /// The degree as a number.
    pub fn value(self) -> f64 {
        self.0.0
    }

    /// The Gödel implication.
    pub(crate) fn implies(self, conclusion: Self) -> Self {
        if self <= conclusion { Self::ONE } else { conclusion }
    }

    /// The nearest degree with at most `digits` decimals.
    pub(crate) fn rounded(self, digits: u8) -> Self {
        let scale = 10f64.powi(digits.min(15).into());
        Self(OrderedFloat((self.value() * scale).round() / scale))
    }

    /// Appends what [`fmt::Display`] shows.
    pub(crate) fn push_to(self, text: &mut String) {
        // Most degrees have few decimals, and then need no search for the shortest digits.
        let scaled = (self.value() * 1e4 + 0.5) as u32;
        if f64::from(scaled) / 1e4 != self.value() {
            // Writing to a string cannot fail.
            let _ = fmt::Write::write_fmt(text, format_args!("{self}"));
        } else if scaled.is_multiple_of(10_000) {
            text.push(if scaled == 0 { '0' } else { '1' });
        } else {
            text.push_str("0.");
            let digits = [1000, 100, 10, 1].into_iter().take_while(|unit| !scaled.is_multiple_of(unit * 10));
            text.extend(digits.map(|unit| char::from(b'0' + (scaled / unit % 10) as u8)));
        }
    }

    /// An integer that sorts as the degree does.
    pub(crate) fn sort_key(self) -> u64 {
        self.value().to_bits()
    }
}

/// A text that is not a number in \[0, 1\].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the degree {0:?} is not a number in [0, 1]")]
pub struct InvalidDegree(String);

impl FromStr for Degree {
    type Err = InvalidDegree;

    fn from_str(text: &str) -> Result<Self, InvalidDegree> {
        let number = text.trim_ascii().parse().ok();
        number.and_then(Self::new).ok_or_else(|| InvalidDegree(text.chars().take(60).collect()))
    }
}

/// A plain decimal without an exponent: the shortest that reads back as the same degree.
impl fmt::Display for Degree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value(), f)
    }
}

impl fmt::Debug for Degree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for Degree {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.value())
    }
}

#[cfg(test)]
mod tests {
    use super::Degree;

    #[test]
    fn the_quick_digits_are_those_of_display() {
        for degree in (0..=100_000).filter_map(|step| Degree::new(f64::from(step) / 1e5)) {
            let mut text = String::new();
            degree.push_to(&mut text);
            assert_eq!(text, degree.to_string());
        }
    }
}
