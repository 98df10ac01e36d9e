//! A bounded number of worker processes, and a bounded queue for them.

use std::io;
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Duration;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::process::Command;
use tokio::sync::{Semaphore, SemaphorePermit};

use crate::job::Job;
use crate::limits::Limits;
use crate::refusal::{Code, Refusal};
use crate::worker::REFUSED;

pub struct Pool {
    program: PathBuf,
    /// One for each job that is working or waiting.
    places: Semaphore,
    turns: Semaphore,
}

/// The right to wait for a turn.
pub struct Place<'a> {
    pool: &'a Pool,
    _permit: SemaphorePermit<'a>,
}

impl Pool {
    pub fn new(Limits { jobs, queue, .. }: Limits) -> io::Result<Self> {
        let places = Semaphore::new(usize::from(jobs) + usize::from(queue));
        Ok(Self { program: std::env::current_exe()?, places, turns: Semaphore::new(jobs.into()) })
    }

    pub fn admit(&self) -> Result<Place<'_>, Refusal> {
        let permit =
            self.places.try_acquire().map_err(|_| Code::Busy.because("too many jobs are waiting; try again"))?;
        Ok(Place { pool: self, _permit: permit })
    }

    async fn converse(&self, job: &Job) -> io::Result<Result<Vec<u8>, Refusal>> {
        let mut command = Command::new(&self.program);
        let mut worker =
            command.arg("--worker").stdin(Stdio::piped()).stdout(Stdio::piped()).kill_on_drop(true).spawn()?;
        let (mut input, output) = worker.stdin.take().zip(worker.stdout.take()).expect("both are piped");
        let mut line = serde_json::to_vec(job)?;
        line.push(b'\n');
        // The pipe stays open until the end: a worker takes its closing for the death of the server.
        input.write_all(&line).await?;

        let (mut answer, most) = (Vec::new(), job.limits.answer_bytes);
        if output.take(most as u64 + 1).read_to_end(&mut answer).await? > most {
            return Ok(Err(Code::AnswerTooLarge.because(format!("an answer may take at most {most} bytes"))));
        }
        let status = worker.wait().await?;
        match status.code() {
            Some(0) => Ok(Ok(answer)),
            Some(REFUSED) => Ok(Err(serde_json::from_slice(&answer)?)),
            _ => Err(io::Error::other(status.to_string())),
        }
    }
}

impl Place<'_> {
    /// The worker's answer, as JSON. Dropping the future kills the worker.
    pub async fn work(self, job: &Job) -> Result<Vec<u8>, Refusal> {
        let _turn = self.pool.turns.acquire().await.expect("the semaphore is never closed");
        let seconds = job.limits.seconds;
        match tokio::time::timeout(Duration::from_secs(seconds.into()), self.pool.converse(job)).await {
            Ok(Ok(answer)) => answer,
            Ok(Err(error)) => Err(Code::Bug.because(format!("the worker failed: {error}"))),
            Err(_) => Err(Code::TimedOut.because(format!("stopped at the limit of {seconds} seconds"))),
        }
    }
}
