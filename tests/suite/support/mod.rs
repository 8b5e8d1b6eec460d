//! What the tests share: naive oracles, random cases, and a way to run the command.

pub mod command;
pub mod model;
pub mod oracle;
pub mod text;

use rand::SeedableRng;

pub type Random = rand_pcg::Pcg64;

/// Runs `case` once for each seed. A failure prints its seed, and `FABOX_SEED` replays it alone.
pub fn for_seeds(count: u64, mut case: impl FnMut(&mut Random)) {
    struct Running(u64);
    impl Drop for Running {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("replay with FABOX_SEED={}", self.0);
            }
        }
    }
    let replay = std::env::var("FABOX_SEED").ok().map(|seed| seed.parse::<u64>().unwrap());
    for seed in replay.map_or(0..count, |seed| seed..seed + 1) {
        let _running = Running(seed);
        case(&mut Random::seed_from_u64(seed));
    }
}

pub fn degree(value: f64) -> fabox::Degree {
    fabox::Degree::new(value).unwrap()
}

pub fn pick<T: Clone>(random: &mut Random, choices: &[T]) -> T {
    choices[rand::RngExt::random_range(random, 0..choices.len())].clone()
}
