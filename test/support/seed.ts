import fc from "fast-check";

// Property tests repeat exactly; SEED picks another run.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 3300) });
