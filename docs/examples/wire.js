// Avro's single-object encoding of gaitstream's records.
import { readFileSync } from "node:fs";
import avro from "avsc";

const SCHEMAS = new URL("../../schemas/src/main/avro/", import.meta.url);
const MARKER = 0xc301;
const HEADER_BYTES = 10;

/**
 * CRC-64-AVRO, which avsc lacks.
 * @param {string} canonicalSchema
 * @returns {bigint}
 */
function fingerprint(canonicalSchema) {
  const empty = 0xc15d213aa4d7a795n;
  let crc = empty;
  for (const byte of Buffer.from(canonicalSchema)) {
    crc ^= BigInt(byte);
    for (let bit = 0; bit < 8; bit++) {
      crc = (crc >> 1n) ^ (crc & 1n ? empty : 0n);
    }
  }
  return crc;
}

export class Codec {
  /** @param {string} name a schema file's, such as SamplePacket */
  constructor(name) {
    this.type = avro.Type.forSchema(JSON.parse(readFileSync(new URL(`${name}.avsc`, SCHEMAS), "utf8")));
    this.header = Buffer.alloc(HEADER_BYTES);
    this.header.writeUInt16BE(MARKER);
    this.header.writeBigUInt64LE(fingerprint(JSON.stringify(this.type.schema())), 2);
  }

  /**
   * @param {object} record fields with a default may be left out
   * @returns {Buffer}
   */
  encode(record) {
    return Buffer.concat([this.header, this.type.toBuffer(record)]);
  }

  /**
   * Ignores the fields that a later release has appended.
   * @param {Buffer | null} value
   * @returns {Record<string, any>}
   */
  decode(value) {
    const record = value?.readUInt16BE() === MARKER ? this.type.decode(value, HEADER_BYTES).value : undefined;
    if (!record) {
      throw new Error(`not a whole ${this.type.name} in Avro's single-object encoding`);
    }
    return record;
  }
}
