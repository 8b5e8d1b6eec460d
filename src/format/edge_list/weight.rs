//! From the weights of an edge list to degrees.

use crate::degree::Degree;
use crate::error::{Error, excerpt};
use crate::message::{Message, Setting};
use std::str::FromStr;

/// The range of an edge list's weights, parsed from `MIN:MAX`. It is mapped linearly to \[0, 1\].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    min: f64,
    max: f64,
}

impl FromStr for Scale {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let scale = text
            .split_once(':')
            .and_then(|(min, max)| Some(Self { min: number(min.trim())?, max: number(max.trim())? }));
        let scale = scale.filter(|scale| scale.min < scale.max && (scale.max - scale.min).is_finite());
        scale.ok_or_else(|| Error::Invalid("expected MIN:MAX with MIN below MAX, as in -10:10".into()))
    }
}

/// A finite number, with a decimal point or a decimal comma.
#[inline]
pub(super) fn number(cell: &str) -> Option<f64> {
    let spelled_otherwise = || cell.replacen(',', ".", 1).replacen('−', "-", 1).parse().ok();
    cell.parse().ok().or_else(spelled_otherwise).filter(|value: &f64| value.is_finite())
}

#[inline]
pub(super) fn degree(cell: &str, scale: Option<Scale>) -> Result<Degree, Message> {
    let shown = || excerpt(cell, 40);
    let Some(weight) = number(cell) else {
        let cause = format!("the degree {:?} is not a number; if this column holds something else, ", shown());
        return Err(Message::from(cause).then("name the columns with ").setting(Setting::Columns));
    };
    let Some(Scale { min, max }) = scale else {
        return Degree::new(weight).ok_or_else(|| {
            Message::from(format!("the weight {} is outside [0, 1]; give the range of the weights with ", shown()))
                .setting_with(Setting::Scale, "MIN:MAX")
                .then(", or if this is not their column, name the columns with ")
                .setting(Setting::Columns)
        });
    };
    let may_be_thousands = cell.split_once(',').is_some_and(|(_, decimals)| decimals.len() == 3) && weight.abs() >= 1.0;
    if may_be_thousands && (min..=max).contains(&(weight * 1000.0)) {
        return Err(format!(
            "the comma in the weight {} may be a decimal comma or separate thousands; save the numbers without separators",
            shown()
        ).into());
    }
    Degree::new((weight - min) / (max - min)).ok_or_else(|| {
        let cause = format!("the weight {} is outside {min}:{max}; check ", shown());
        Message::from(cause).setting(Setting::Scale).then(" and ").setting(Setting::Columns)
    })
}
