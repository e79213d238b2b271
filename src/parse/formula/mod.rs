//! Expressions: from the text of one formula to a polynomial or an ideal.

pub(super) mod cursor;
pub(super) mod equality;
pub(super) mod expression;
pub(super) mod function;
pub(super) mod ideals;
pub(super) mod indices;
pub(super) mod lexer;
pub(super) mod operand;
pub(super) mod scope;
mod sum;
pub(super) mod suspects;
pub(super) mod token;
pub(super) mod uniformiser;
pub(super) mod value;
pub(super) mod variables;
pub(super) mod word;
