const encoder = new TextEncoder();
let scratch = new Uint8Array(1024);
let scratchView = new DataView(scratch.buffer);

function mixHigh(lane: number, word: number): number {
  const product = Math.imul(lane ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function mixLow(lane: number, word: number): number {
  const product = Math.imul((((lane << 13) | (lane >>> 19)) + word) | 0, 0x85ebca77);
  return product ^ (product >>> 17);
}

/** 64 bits in two lanes that are mixed differently. It is quick, and no defence against a forger. */
export class Hash {
  high = 0;
  low = 0;
  /** Bytes that do not fill a word yet, so that it does not matter where a text is split. */
  private carry = 0;
  private carryBits = 0;

  reset(high = 0x243f6a88, low = 0x13198a2e): this {
    this.high = high;
    this.low = low;
    this.carry = this.carryBits = 0;
    return this;
  }

  copy({ high, low, carry, carryBits }: Hash): void {
    this.reset(high, low);
    this.carry = carry;
    this.carryBits = carryBits;
  }

  addWord(word: number): void {
    this.high = mixHigh(this.high, word);
    this.low = mixLow(this.low, word);
  }

  addByte(byte: number): void {
    this.carry |= byte << this.carryBits;
    this.carryBits = (this.carryBits + 8) & 31;
    if (this.carryBits > 0) return;
    this.addWord(this.carry);
    this.carry = 0;
  }

  addBytes(view: DataView, start: number, end: number): void {
    let { high, low, carry, carryBits } = this;
    let at = start;
    const wordsEnd = end - 3;
    // Most texts come in one piece, and then this loop does a third less work than the next.
    if (carryBits === 0) {
      for (; at < wordsEnd; at += 4) {
        const word = view.getInt32(at, true);
        high = mixHigh(high, word);
        low = mixLow(low, word);
      }
      // The last bytes in one step, since a loop of up to three turns is mispredicted.
      if (at > start) {
        carryBits = 8 * (end - at);
        carry = ((view.getInt32(end - 4, true) >>> 8) >>> (24 - carryBits)) | 0;
        at = end;
      }
    }
    for (; at < wordsEnd; at += 4) {
      const next = view.getInt32(at, true);
      const word = carry | (next << carryBits);
      carry = (next >>> (32 - carryBits)) | 0;
      high = mixHigh(high, word);
      low = mixLow(low, word);
    }
    for (; at < end; at++) {
      carry |= view.getUint8(at) << carryBits;
      carryBits = (carryBits + 8) & 31;
      if (carryBits > 0) continue;
      high = mixHigh(high, carry);
      low = mixLow(low, carry);
      carry = 0;
    }
    this.high = high;
    this.low = low;
    this.carry = carry;
    this.carryBits = carryBits;
  }

  /** Has the same effect as its UTF-8 bytes. */
  addText(text: string): this {
    if (scratch.length < 3 * text.length) {
      scratch = new Uint8Array(3 * text.length);
      scratchView = new DataView(scratch.buffer);
    }
    this.addBytes(scratchView, 0, encoder.encodeInto(text, scratch).written);
    return this;
  }

  /** Takes in the last bytes, and lets each lane stir the other. */
  finish(): this {
    this.addWord(this.carry | (this.carryBits << 24));
    this.carry = this.carryBits = 0;
    const { high } = this;
    this.high = (Math.imul(high, 0xc2b2ae3d) + this.low) | 0;
    this.low ^= Math.imul(this.high ^ (this.high >>> 16), 0x27d4eb2f);
    return this;
  }
}
