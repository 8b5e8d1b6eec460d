//! Tokens, borrowed from the text. Commas count as white space, and `#` and `%` start comments.

use crate::error::{Fault, excerpt};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token<'a> {
    Open,
    Close,
    /// One of `[ ] { }`.
    Mark(char),
    /// A name, a keyword or an operator.
    Word(&'a str),
    Quoted(&'a str),
    Number(f64),
    End,
}

impl Token<'_> {
    /// Keywords are the same in any letter case.
    #[inline]
    pub fn is(self, keyword: &str) -> bool {
        matches!(self, Self::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    /// Whether it is a word of signs, and so no name.
    #[inline]
    pub fn is_operator(self) -> bool {
        let Self::Word(word) = self else { return false };
        matches!(word.as_bytes(), [b'*' | b'+' | b'-' | b'=', ..] | [b'<' | b'>', b'='])
    }

    /// The reasoner takes quotes for white space, so a number may have them.
    #[inline]
    pub fn number(self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number),
            Self::Quoted(text) => text.trim().parse().ok().filter(|it: &f64| it.is_finite()).map(|it| it + 0.0),
            _ => None,
        }
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Open => f.write_str("\"(\""),
            Self::Close => f.write_str("\")\""),
            Self::Mark(mark) => write!(f, "\"{mark}\""),
            Self::Word(text) | Self::Quoted(text) => write!(f, "{:?}", excerpt(text, 60)),
            Self::Number(number) => write!(f, "the number {number}"),
            Self::End => f.write_str("the end of the file"),
        }
    }
}

const STARRED: [&str; 6] = ["*top*", "*bottom*", "*integer*", "*real*", "*string*", "*boolean*"];

/// The ASCII characters that can be in a name.
const IN_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = b'!';
    while byte <= b'~' {
        table[byte as usize] =
            !matches!(byte, b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b'"' | b'#' | b'%' | b'+' | b'*' | b'=');
        byte += 1;
    }
    table
};

/// Whether a text is read as one name without quotes.
pub(crate) fn is_bare_word(text: &str) -> bool {
    matches!(Lexer::new(text).next(), Ok(token @ Token::Word(word)) if word == text && !token.is_operator())
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::at(text, 0)
    }

    pub fn at(text: &'a str, offset: usize) -> Self {
        Self { text, start: offset, end: offset }
    }

    /// Where the last token starts.
    pub fn start(&self) -> usize {
        self.start
    }

    /// Where it ends.
    pub fn end(&self) -> usize {
        self.end
    }

    #[inline]
    pub fn next(&mut self) -> Result<Token<'a>, Fault> {
        let bytes = self.text.as_bytes();
        let mut at = self.end;
        let first = loop {
            match bytes.get(at) {
                Some(b' ' | b'\t' | b'\n' | b'\r' | b',' | 0x0B | 0x0C) => at += 1,
                Some(b'#' | b'%') => at = memchr::memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |it| at + it),
                other => break other.copied(),
            }
        };
        self.start = at;
        match first {
            None => Ok(self.take(0, Token::End)),
            Some(b'(') => Ok(self.take(1, Token::Open)),
            Some(b')') => Ok(self.take(1, Token::Close)),
            Some(b'0'..=b'9' | b'.' | b'+' | b'-') => self.number_or_word(),
            Some(b'"') => self.quoted(),
            Some(mark @ (b'[' | b']' | b'{' | b'}')) => Ok(self.take(1, Token::Mark(mark.into()))),
            Some(b'=') => Ok(self.take_word(1)),
            Some(b'<' | b'>') if bytes.get(at + 1) == Some(&b'=') => Ok(self.take_word(2)),
            Some(b'*') => Ok(self.starred()),
            Some(_) => self.word(),
        }
    }

    /// The next token if it is a name without quotes.
    #[inline]
    pub fn name(&mut self) -> Option<&'a str> {
        match self.next() {
            Ok(token @ Token::Word(word)) if !token.is_operator() => Some(word),
            _ => None,
        }
    }

    #[inline]
    fn take(&mut self, length: usize, token: Token<'a>) -> Token<'a> {
        self.end = self.start + length;
        token
    }

    #[inline]
    fn take_word(&mut self, length: usize) -> Token<'a> {
        self.take(length, Token::Word(&self.text[self.start..self.start + length]))
    }

    #[inline]
    fn word(&mut self) -> Result<Token<'a>, Fault> {
        let rest = &self.text.as_bytes()[self.start..];
        let mut length = rest.iter().position(|&byte| !IN_WORD[usize::from(byte)]).unwrap_or(rest.len());
        if length == 0 || rest.get(length).is_some_and(|byte| !byte.is_ascii()) {
            length = self.length_beyond_ascii()?;
        }
        match (&rest[..length], rest.get(length)) {
            (b"f" | b"F", Some(b'+' | b'*')) => length += 1,
            ([_, .., b'<' | b'>'], Some(b'=')) => length -= 1,
            _ => {}
        }
        Ok(self.take_word(length))
    }

    #[cold]
    fn length_beyond_ascii(&self) -> Result<usize, Fault> {
        let rest = &self.text[self.start..];
        for (at, character) in rest.char_indices() {
            if character.is_ascii() && !IN_WORD[character as usize] && at > 0 {
                return Ok(at);
            }
            // These look like a space or like straight quotes, and would silently become part of a name.
            if character.is_control() || character.is_whitespace() || "\u{feff}\u{200b}“”„".contains(character) {
                let cause = format!("the character U+{:04X} cannot stand here", u32::from(character));
                return Err(Fault::new(self.start + at, cause));
            }
        }
        Ok(rest.len())
    }

    #[inline]
    fn number_or_word(&mut self) -> Result<Token<'a>, Fault> {
        let rest = &self.text[self.start..];
        let length = number_length(rest.as_bytes());
        let goes_on = rest.as_bytes().get(length).is_some_and(|&byte| IN_WORD[usize::from(byte)] || !byte.is_ascii());
        if length == 0 || goes_on {
            return if rest.starts_with(['+', '-']) { Ok(self.take_word(1)) } else { self.word() };
        }
        match rest[..length].parse::<f64>() {
            // Adding zero turns -0 into 0.
            Ok(number) if number.is_finite() => Ok(self.take(length, Token::Number(number + 0.0))),
            _ => Err(Fault::new(self.start, format!("the number {} is too large", excerpt(&rest[..length], 40)))),
        }
    }

    fn quoted(&mut self) -> Result<Token<'a>, Fault> {
        let rest = &self.text[self.start + 1..];
        match memchr::memchr3(b'"', b'\n', b'\r', rest.as_bytes()) {
            Some(length) if rest.as_bytes()[length] == b'"' => {
                Ok(self.take(length + 2, Token::Quoted(&rest[..length])))
            }
            _ => Err(Fault::new(self.start, "the quote is not closed on its line")),
        }
    }

    fn starred(&mut self) -> Token<'a> {
        let starts = |word: &&str| {
            self.text.get(self.start..self.start + word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word))
        };
        let length = STARRED.into_iter().find(starts).map_or(1, str::len);
        self.take_word(length)
    }
}

/// The length of the number that `bytes` start with, or 0.
#[inline]
fn number_length(bytes: &[u8]) -> usize {
    let digits = |from: usize| bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let sign = |at: usize| usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
    let mut count = digits(sign(0));
    let mut end = sign(0) + count;
    if bytes.get(end) == Some(&b'.') {
        let decimals = digits(end + 1);
        count += decimals;
        end += 1 + decimals;
    }
    if count == 0 {
        return 0;
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        let exponent = end + 1 + sign(end + 1);
        if digits(exponent) > 0 {
            end = exponent + digits(exponent);
        }
    }
    end
}
