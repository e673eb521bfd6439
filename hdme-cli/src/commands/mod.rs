//! Running a request on one point, and naming the parts of its result.

mod complex;
mod equations;
mod given;
mod jacobians;
mod run;
mod surfaces;
