//! The functions that Fuzzy OWL 2 defines datatypes, modifiers and aggregates with.

use crate::degree::Degree;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Crisp,
    LeftShoulder,
    RightShoulder,
    Triangular,
    Trapezoidal,
    /// Two straight pieces from the lower to the upper bound, which meet at a given value and degree.
    Linear,
}

impl Shape {
    pub const ALL: [Self; 6] =
        [Self::Crisp, Self::LeftShoulder, Self::RightShoulder, Self::Triangular, Self::Trapezoidal, Self::Linear];

    pub fn name(self) -> &'static str {
        match self {
            Self::Crisp => "crisp",
            Self::LeftShoulder => "leftshoulder",
            Self::RightShoulder => "rightshoulder",
            Self::Triangular => "triangular",
            Self::Trapezoidal => "trapezoidal",
            Self::Linear => "linear",
        }
    }

    fn point_count(self) -> usize {
        match self {
            Self::Triangular => 3,
            Self::Trapezoidal => 4,
            _ => 2,
        }
    }
}

/// A membership function whose points fit its shape.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Membership {
    shape: Shape,
    points: Vec<f64>,
}

impl Membership {
    pub fn new(shape: Shape, points: Vec<f64>) -> Result<Self, String> {
        let (name, count) = (shape.name(), shape.point_count());
        if points.len() != count {
            return Err(format!("a {name} function has {count} parameters, not {}", points.len()));
        }
        if shape == Shape::Linear && Degree::new(points[1]).is_none() {
            return Err(format!("the degree {} of a linear function is not in [0, 1]", points[1]));
        }
        if shape != Shape::Linear && !points.is_sorted() {
            return Err(format!("the points {points:?} of a {name} function are not in ascending order"));
        }
        Ok(Self { shape, points })
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    pub fn parameters(&self) -> &[f64] {
        &self.points
    }

    /// The parameters that are values of the datatype.
    pub fn values(&self) -> &[f64] {
        if self.shape == Shape::Linear { &self.points[..1] } else { &self.points }
    }

    /// The degree of `x`. Only a linear function needs the datatype's bounds, and has none without them.
    pub fn degree(&self, x: f64, bounds: Option<(f64, f64)>) -> Option<Degree> {
        let degree = match (self.shape, &self.points[..]) {
            (Shape::Crisp, &[a, b]) => rising(x, a, a).min(rising(-x, -b, -b)),
            (Shape::LeftShoulder, &[a, b]) => rising(-x, -b, -a),
            (Shape::RightShoulder, &[a, b]) => rising(x, a, b),
            (Shape::Triangular, &[a, b, c]) => rising(x, a, b).min(rising(-x, -c, -b)),
            (Shape::Trapezoidal, &[a, b, c, d]) => rising(x, a, b).min(rising(-x, -d, -c)),
            (Shape::Linear, &[a, b]) => bent(x, bounds?, (a, b)),
            _ => return None,
        };
        tidy(degree)
    }
}

/// 0 up to `from`, 1 from `to` on, and a straight line between them.
fn rising(x: f64, from: f64, to: f64) -> f64 {
    if x >= to {
        1.0
    } else if x <= from {
        0.0
    } else {
        (x - from) / (to - from)
    }
}

fn bent(x: f64, (low, high): (f64, f64), (value, degree): (f64, f64)) -> f64 {
    if x <= value { degree * rising(x, low, value) } else { degree + (1.0 - degree) * rising(x, value, high) }
}

/// Without the noise of binary arithmetic, so that 0.3 is printed and compared as 0.3.
fn tidy(degree: f64) -> Option<Degree> {
    Degree::new(degree.clamp(0.0, 1.0)).map(|degree| degree.rounded(12))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Modifier {
    /// Bent at the point (c, 1) / (c + 1), where c is above 0.
    Linear(f64),
    Triangular([f64; 3]),
}

impl Modifier {
    pub fn new(shape: &str, points: &[f64]) -> Result<Self, String> {
        match (shape, points) {
            ("linear", &[c]) if c > 0.0 => Ok(Self::Linear(c)),
            ("linear", _) => Err("a linear modifier has one parameter, which is above 0".to_owned()),
            ("triangular", &[a, b, c]) if points.is_sorted() => Ok(Self::Triangular([a, b, c])),
            ("triangular", _) => Err("a triangular modifier has three points in ascending order".to_owned()),
            _ => Err(format!("{shape:?} is no type of modifier")),
        }
    }

    pub fn shape_name(self) -> &'static str {
        match self {
            Self::Linear(_) => "linear",
            Self::Triangular(_) => "triangular",
        }
    }

    pub fn parameters(&self) -> &[f64] {
        match self {
            Self::Linear(c) => std::slice::from_ref(c),
            Self::Triangular(points) => points,
        }
    }

    pub fn is_monotone(self) -> bool {
        matches!(self, Self::Linear(_))
    }

    pub fn apply(self, degree: Degree) -> Option<Degree> {
        let x = degree.value();
        tidy(match self {
            Self::Linear(c) => bent(x, (0.0, 1.0), (c / (c + 1.0), 1.0 / (c + 1.0))),
            Self::Triangular([a, b, c]) => rising(x, a, b).min(rising(-x, -c, -b)),
        })
    }
}

/// How several concepts are combined with weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aggregation {
    WeightedSum,
    /// A weighted sum that is 0 if any part is.
    WeightedSumZero,
    WeightedMaximum,
    WeightedMinimum,
    Owa,
    Choquet,
    Sugeno,
    QuasiSugeno,
}

impl Aggregation {
    pub const ALL: [Self; 8] = [
        Self::WeightedSum,
        Self::WeightedSumZero,
        Self::WeightedMaximum,
        Self::WeightedMinimum,
        Self::Owa,
        Self::Choquet,
        Self::Sugeno,
        Self::QuasiSugeno,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::WeightedSum => "weightedSum",
            Self::WeightedSumZero => "weightedSumZero",
            Self::WeightedMaximum => "weightedMaximum",
            Self::WeightedMinimum => "weightedMinimum",
            Self::Owa => "owa",
            Self::Choquet => "choquet",
            Self::Sugeno => "sugeno",
            Self::QuasiSugeno => "quasisugeno",
        }
    }

    /// Whether each weight belongs to one concept, rather than to a rank.
    pub fn weighs_each(self) -> bool {
        matches!(self, Self::WeightedSum | Self::WeightedSumZero | Self::WeightedMaximum | Self::WeightedMinimum)
    }
}
