//! From the weights of a network to degrees.

use crate::degree::Degree;
use crate::error::{Error, excerpt};
use crate::message::{Message, Setting};
use std::str::FromStr;

/// The range of a network's weights, parsed from `MIN:MAX`. It is mapped linearly to \[0, 1\].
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
pub(in crate::format) fn number(cell: &str) -> Option<f64> {
    if let Some(value) = short_decimal(cell) {
        return Some(value);
    }
    let spelled_otherwise = || cell.replacen(',', ".", 1).replacen('−', "-", 1).parse().ok();
    cell.parse().ok().or_else(spelled_otherwise).filter(|value: &f64| value.is_finite())
}

/// Most weights are a few digits. Those and a power of ten are exact, so their quotient is rounded rightly.
#[inline]
fn short_decimal(cell: &str) -> Option<f64> {
    if cell.len() > 9 || !cell.ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let (mut digits, mut divisor, mut has_point) = (0_u32, 1_u32, false);
    for byte in cell.bytes() {
        match byte {
            b'0'..=b'9' => {
                digits = digits * 10 + u32::from(byte - b'0');
                divisor *= if has_point { 10 } else { 1 };
            }
            b'.' if !has_point => has_point = true,
            _ => return None,
        }
    }
    Some(f64::from(digits) / f64::from(divisor))
}

/// The degree for a weight as written. `choice` is the option that picks another column or attribute, if any does.
#[inline]
pub(in crate::format) fn degree(cell: &str, scale: Option<Scale>, choice: Option<Setting>) -> Result<Degree, Message> {
    let Some(weight) = number(cell) else {
        let cause = format!("the degree {:?} is not a number", excerpt(cell, 40));
        return Err(or_choose(cause.into(), "; if the weights are elsewhere", choice));
    };
    let Some(Scale { min, max }) = scale else {
        return Degree::new(weight).ok_or_else(|| {
            let cause =
                format!("the weight {} is outside [0, 1]; give the range of the weights with ", excerpt(cell, 40));
            let message = Message::from(cause).setting_with(Setting::Scale, "MIN:MAX");
            or_choose(message, ", or if they are elsewhere", choice)
        });
    };
    let may_be_thousands = cell.split_once(',').is_some_and(|(_, decimals)| decimals.len() == 3) && weight.abs() >= 1.0;
    if may_be_thousands && (min..=max).contains(&(weight * 1000.0)) {
        return Err(format!(
            "the comma in the weight {} may be a decimal comma or separate thousands; save the numbers without separators",
            excerpt(cell, 40)
        ).into());
    }
    Degree::new((weight - min) / (max - min)).ok_or_else(|| {
        let cause = format!("the weight {} is outside {min}:{max}; check ", excerpt(cell, 40));
        let message = Message::from(cause).setting(Setting::Scale);
        match choice {
            Some(choice) => message.then(" and ").setting(choice),
            None => message,
        }
    })
}

#[cold]
fn or_choose(message: Message, condition: &str, choice: Option<Setting>) -> Message {
    match choice {
        Some(Setting::Columns) => message.then(condition).then(", name the columns with ").setting(Setting::Columns),
        Some(choice) => message.then(condition).then(", name their attribute with ").setting(choice),
        None => message,
    }
}

/// What is inside `np.float64(0.5)`, as NumPy 2 spells a number for networkx. Any other text stays.
pub(in crate::format) fn without_numpy(text: &str) -> &str {
    let call = text.strip_suffix(')').and_then(|call| call.split_once('('));
    match call {
        Some((function, inside)) if function.starts_with("np.") || function.starts_with("NP.") => inside,
        _ => text,
    }
}
