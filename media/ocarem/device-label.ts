/** The label at the start of track 0 (handbook figure III-9-5, words 1 to 7). */
import { textToWords, wordsToText } from "../characters.js";
import { deviceModel, deviceOfCode, type Geometry } from "../hardware.js";
import type { Words } from "../words.js";

export const DEVICE_LABEL_WORDS = 7;
export const MAX_DEVICE_NUMBER = 0o777777;
/** The word after the system device's label: not zero while OCAREM is changing the directory. */
export const BUSY_FLAG = DEVICE_LABEL_WORDS;
/** The class code of label word 22, which a class-R pack also has in the last character of its own word 4. */
export const CLASS_R = 2;
export const SECTOR_MODE = 1;

const DEV1 = textToWords("DEV1")[0];

export interface DeviceLabel {
  /** The model: 853, 854, 841, 813 or 863. */
  readonly device: number;
  readonly number: number;
  /** The external identifier: up to six characters. */
  readonly externalId: string;
  readonly classR: boolean;
  /** The first track of LABELFILE, or of a class-R pack's RLAB; 0 on any other device. */
  readonly directory: number;
}

/** The device type code and shape of a mass storage model. */
export interface Store {
  readonly device: number;
  readonly code: number;
  readonly geometry: Geometry;
}

export function storeOfCode(code: number): Store | undefined {
  const model = deviceOfCode(code);
  return model?.geometry && { device: model.device, code, geometry: model.geometry };
}

export function storeOf(device: number): Store {
  const store = storeOfCode(deviceModel(device)?.code ?? 0);
  if (!store) throw new RangeError(`${device} is not a mass storage device`);
  return store;
}

/** `854/2`, as control statements name a pack. */
export const packName = ({ device, number }: Pick<DeviceLabel, "device" | "number">): string => `${device}/${number}`;

export function encodeDeviceLabel(label: DeviceLabel): Words {
  const { code, geometry } = storeOf(label.device);
  if (label.externalId.length > 6) throw new RangeError(`"${label.externalId}" has more than six characters`);
  const identifier = textToWords(`${SECTOR_MODE}${label.externalId.padEnd(6)}${label.classR ? CLASS_R : 0}`);
  return Int32Array.of(DEV1, (code << 18) | label.number, ...identifier, 0, geometry.tracks - 1, label.directory);
}

/** Undefined if the words are no label of a device that we know. */
export function decodeDeviceLabel(words: Words): DeviceLabel | undefined {
  const store = words.length >= DEVICE_LABEL_WORDS && words[0] === DEV1 ? storeOfCode(words[1] >> 18) : undefined;
  return (
    store && {
      device: store.device,
      number: words[1] & MAX_DEVICE_NUMBER,
      externalId: wordsToText(words, 2, 4).slice(1, 7).trimEnd(),
      classR: (words[3] & 0o77) === CLASS_R,
      directory: words[6],
    }
  );
}
