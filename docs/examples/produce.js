// Sends a folder of <placement>.csv files (time_s,acc_x,acc_y,acc_z,gyr_x,gyr_y,gyr_z) as one recording.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import kafkajs from "kafkajs";
import { Codec } from "./wire.js";

const SAMPLES_A_PACKET = 25;
const SENSOR_FILE = /^(pelvis|(left|right)_(thigh|shank|foot))\.csv$/;

const [broker, subject, recording, folder] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: node produce.js BROKER SUBJECT RECORDING FOLDER");
  process.exit(2);
}

const { Kafka, Partitioners, logLevel } = kafkajs;
const producer = new Kafka({ brokers: [broker], logLevel: logLevel.ERROR }).producer({
  createPartitioner: Partitioners.DefaultPartitioner,
});

/**
 * @param {string} schema
 * @param {object[]} records
 */
async function send(schema, records) {
  const codec = new Codec(schema);
  for (const record of records) {
    const value = codec.encode({ subject, recording, ...record });
    await producer.send({ topic: "gaitstream.samples", acks: -1, messages: [{ key: subject, value }] });
  }
}

/**
 * @param {string} sensor
 * @returns {object[]}
 */
function readPackets(sensor) {
  const lines = readFileSync(join(folder, `${sensor}.csv`), "utf8").trim().split("\n");
  const rows = lines.slice(1).map((line) => line.split(",").map(Number));
  return Array.from({ length: Math.ceil(rows.length / SAMPLES_A_PACKET) }, (_, sequence) => {
    const run = rows.slice(sequence * SAMPLES_A_PACKET, (sequence + 1) * SAMPLES_A_PACKET);
    return {
      sensor,
      sequence,
      time_us: run.map((row) => Math.round(row[0] * 1e6)),
      acc_mps2: run.flatMap((row) => row.slice(1, 4)),
      gyr_radps: run.flatMap((row) => row.slice(4, 7)),
    };
  });
}

const sensors = readdirSync(folder).flatMap((file) => SENSOR_FILE.exec(file)?.[1] ?? []);
/** @type {Record<string, number>} */
const lastSequences = {};

await producer.connect();
// An upload may send one sensor after another. A live app leaves `upload` out, and sends each packet as it fills.
await send("RecordingStart", [{ sensors, upload: true }]);
for (const sensor of sensors) {
  const packets = readPackets(sensor);
  await send("SamplePacket", packets);
  lastSequences[sensor] = packets.length - 1;
}
await send("RecordingEnd", [{ last_sensor_sequences: lastSequences }]);
await producer.disconnect();
