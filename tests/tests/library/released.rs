//! Every public item of `hdme` that has been released, with its signature. The compiler makes these checks.
//!
//! A function or a variant is coerced to its exact type. A generic function is coerced inside another with the same
//! bounds, so that they cannot become stricter. Lines are only added here: one that fails is a user's broken program.

#![allow(clippy::type_complexity, reason = "signatures are written out")]

use std::ops::{Add, Mul, Neg, Sub};
use std::panic::{RefUnwindSafe, UnwindSafe};

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The type has these traits.
macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            check::<$type>()
        };
    };
}

/// The type has these public fields. A raw pointer takes no `Deref`, so their types are exact.
macro_rules! fields {
    ($type:ty; $($field:ident: $field_type:ty),+) => {
        $(const _: fn(&$type) -> *const $field_type = |value| &raw const value.$field;)+
    };
}

mod analytic;
mod functions;
mod jobs;
mod values;

/// The traits that the compiler derives from private fields, so that a change of those could take one away.
trait Auto: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Auto for T {}

trait Stored: Serialize + DeserializeOwned {}
impl<T: Serialize + DeserializeOwned> Stored for T {}

/// `+`, `-` and `*` with an `R` on the right give a `V`.
trait Operators<R, V>: Add<R, Output = V> + Sub<R, Output = V> + Mul<R, Output = V> {}
impl<T: Add<R, Output = V> + Sub<R, Output = V> + Mul<R, Output = V>, R, V> Operators<R, V> for T {}

/// The operators of the ring `V`, which take their right side by value or by reference.
trait Arithmetic<V> {}
impl<T, V> Arithmetic<V> for T where
    T: Operators<V, V> + for<'a> Operators<&'a V, V> + Mul<i64, Output = V> + Neg<Output = V>
{
}
