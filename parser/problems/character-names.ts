const CONTROL_NAMES = (
  "null,start of heading,start of text,end of text,end of transmission,enquiry,acknowledge,bell,backspace,tab," +
  "line feed,vertical tab,form feed,carriage return,shift out,shift in,data link escape,device control 1," +
  "device control 2,device control 3,device control 4,negative acknowledge,synchronous idle,end of block,cancel," +
  "end of medium,substitute,escape,file separator,group separator,record separator,unit separator,space"
).split(",");

const INVISIBLE_NAMES = new Map([
  [0x7f, "delete"],
  [0x85, "next line"],
  [0xa0, "no-break space"],
  [0xad, "soft hyphen"],
  [0x200b, "zero-width space"],
  [0x200c, "zero-width non-joiner"],
  [0x200d, "zero-width joiner"],
  [0x200e, "left-to-right mark"],
  [0x200f, "right-to-left mark"],
  [0x2028, "line separator"],
  [0x2029, "paragraph separator"],
  [0x2060, "word joiner"],
  [0x3000, "ideographic space"],
  [0xfeff, "byte-order mark"],
]);

/** What a character that does not show is called. */
export const spokenName = (codePoint: number): string | undefined =>
  CONTROL_NAMES[codePoint] ?? INVISIBLE_NAMES.get(codePoint);
