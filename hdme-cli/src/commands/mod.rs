//! Running a request on one point, and naming the parts of its result.

mod equations;
mod given;
mod run;
mod surfaces;
