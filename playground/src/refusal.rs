//! Why a request gets no answer. The page words the codes in its own language.

use axum::http::StatusCode;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Code {
    BadRequest,
    Foreign,
    NotFound,
    RequestTooLarge,
    /// The source has errors.
    Rejected,
    AnswerTooLarge,
    Busy,
    TimedOut,
    Bug,
}

#[derive(Deserialize, Serialize)]
pub struct Refusal {
    #[serde(rename = "error")]
    code: Code,
    message: String,
}

impl Code {
    pub fn because(self, message: impl ToString) -> Refusal {
        Refusal { code: self, message: message.to_string() }
    }
}

impl Refusal {
    pub fn status(&self) -> StatusCode {
        match self.code {
            Code::BadRequest => StatusCode::BAD_REQUEST,
            Code::Foreign => StatusCode::FORBIDDEN,
            Code::NotFound => StatusCode::NOT_FOUND,
            Code::RequestTooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Code::Rejected | Code::AnswerTooLarge | Code::TimedOut => StatusCode::UNPROCESSABLE_ENTITY,
            Code::Busy => StatusCode::SERVICE_UNAVAILABLE,
            Code::Bug => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }
}

impl From<tinyrustc::Error> for Refusal {
    fn from(error: tinyrustc::Error) -> Self {
        match error {
            tinyrustc::Error::Rejected => Code::Rejected,
            tinyrustc::Error::Options(_) => Code::BadRequest,
            _ => Code::Bug,
        }
        .because(error)
    }
}
