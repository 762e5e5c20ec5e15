// Prints one recording's strides as CSV, and ends when it has them all.
import { randomUUID } from "node:crypto";
import kafkajs from "kafkajs";
import { Codec } from "./wire.js";

const [broker, subject, recording] = process.argv.slice(2);
if (!recording) {
  console.error("Usage: node consume.js BROKER SUBJECT RECORDING");
  process.exit(2);
}

/** @type {Record<string, Codec>} */
const codecs = {
  "gaitstream.strides": new Codec("StrideRecord"),
  "gaitstream.summaries": new Codec("RecordingSummary"),
};

const { Kafka, logLevel } = kafkajs;
// Committed records alone come exactly once.
const consumer = new Kafka({ brokers: [broker], logLevel: logLevel.NOTHING }).consumer({
  groupId: `example-${randomUUID()}`,
  readUncommitted: false,
  maxWaitTimeInMs: 500,
});
await consumer.connect();
await consumer.subscribe({ topics: Object.keys(codecs), fromBeginning: true });

let received = 0;
let expected = Infinity;
console.log("side,start_s,length_m");
await new Promise((resolve, reject) => {
  consumer.on(consumer.events.CRASH, ({ payload }) => payload.restart || reject(payload.error));
  consumer
    .run({
      eachMessage: async ({ topic, message }) => {
        const record = codecs[topic].decode(message.value);
        if (record.subject !== subject || record.recording !== recording) {
          return;
        }
        if (topic === "gaitstream.strides") {
          received++;
          console.log(`${record.side},${record.start_us / 1e6},${record.length_m ?? ""}`);
        } else if (record.status === "ok") {
          // The summary may overtake strides, which are on another topic.
          expected = record.record_counts.strides ?? 0;
        } else {
          reject(new Error(`${record.status}: ${record.error}`));
        }
        if (received >= expected) {
          resolve(undefined);
        }
      },
    })
    .catch(reject);
});
await consumer.disconnect();
