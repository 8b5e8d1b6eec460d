//! The options that a message can mention.

/// An option of reading, minimizing or checking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// An individual whose answers must stay.
    Keep,
    /// A term whose assertions are left out.
    Ignore,
    /// The degree up to which answers stay.
    Gamma,
    /// Queries with inverse roles.
    Inverse,
    /// Queries that name individuals.
    Nominals,
    /// How to reduce.
    Method,
    /// The logic to reason in.
    Logic,
    /// No guard.
    ClosedWorld,
    /// A question.
    For,
    /// Every named class as a question.
    ForClasses,
    /// The file's own queries as questions.
    ForQueries,
    /// Every concept up to a depth as a question.
    Depth,
    /// What becomes of merged names.
    Merged,
    /// The table of representatives.
    Map,
    /// The input format.
    From,
    /// The encoding of a text.
    Encoding,
    /// The catalog of imports.
    Catalog,
    /// The namespace of typed names.
    Base,
    /// The decimals that degrees are rounded to.
    Round,
    /// The property whose values are degrees.
    DegreeProperty,
    /// The columns of an edge list.
    Columns,
    /// The range of a network's weights.
    Scale,
    /// Each edge stands for both directions.
    Undirected,
    /// Each edge stands for one direction.
    Directed,
    /// The attribute that holds an edge's weight.
    WeightAttribute,
    /// The attribute that holds an edge's role.
    RoleAttribute,
    /// An attribute that holds a node's class.
    ClassAttribute,
}

impl Setting {
    /// Its name, in lower case with underscores.
    pub fn name(self) -> &'static str {
        match self {
            Self::Keep => "keep",
            Self::Ignore => "ignore",
            Self::Gamma => "gamma",
            Self::Inverse => "inverse",
            Self::Nominals => "nominals",
            Self::Method => "method",
            Self::Logic => "logic",
            Self::ClosedWorld => "closed_world",
            Self::For => "for",
            Self::ForClasses => "for_classes",
            Self::ForQueries => "for_queries",
            Self::Depth => "depth",
            Self::Merged => "merged",
            Self::Map => "map",
            Self::From => "from",
            Self::Encoding => "encoding",
            Self::Catalog => "catalog",
            Self::Base => "base",
            Self::Round => "round",
            Self::DegreeProperty => "degree_property",
            Self::Columns => "columns",
            Self::Scale => "scale",
            Self::Undirected => "undirected",
            Self::Directed => "directed",
            Self::WeightAttribute => "weight_attribute",
            Self::RoleAttribute => "role_attribute",
            Self::ClassAttribute => "class_attribute",
        }
    }
}
