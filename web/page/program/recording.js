// A program's game so far, to and from the fields of a link.

/** Each run is the step from the value before it, and after an `x` how often it came. @param {Run[]} runs */
function writeRuns(runs) {
  return runs.map(([value, count], index) => `${value - (runs[index - 1]?.[0] ?? 0)}${count > 1 ? `x${count}` : ""}`);
}

/** @param {string[]} items @returns {Run[] | undefined} */
function readRuns(items = []) {
  if (!items.every((item) => /^-?\d{1,15}(x[1-9]\d{0,14})?$/.test(item))) return undefined;
  let value = 0;
  return items.map((item) => {
    const [step, count = 1] = item.split("x").map(Number);
    return [(value += step), count];
  });
}

/** @param {Recording} recording @returns {Fields} */
export function fieldsOfRecording({ seed, answers, tapes: { looks, times, waits } }) {
  return { seed: [seed], answers, looks: writeRuns(looks), times: writeRuns(times), waits: writeRuns(waits) };
}

/**
 * Nothing if the fields are no recording.
 * @param {Fields} fields
 * @param {Map<string, string>} files
 * @returns {Recording | undefined}
 */
export function recordingOfFields(fields, files) {
  const [looks, times, waits] = [fields.looks, fields.times, fields.waits].map(readRuns);
  const { seed: [seed], answers = [] } = fields;
  if (!looks || !times || !waits || fields.seats || answers.some((answer) => /[\r\n]/.test(answer))) return undefined;
  return { seed, files, answers, tapes: { looks, times, waits } };
}
