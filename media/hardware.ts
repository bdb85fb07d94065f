/** The peripherals that a system can have: the one table behind checks, AUT macros and the emulator. */

/** Hardware type codes of AUT word 1 (handbook III-5.1). */
export const HARDWARE_TYPES = { MT: 0o1, CR: 0o2, PR: 0o3, CP: 0o4, TY: 0o5, DP: 0o13, DF: 0o14, DR: 0o15 } as const;
export type HardwareType = keyof typeof HARDWARE_TYPES;
export const TYPE_LETTERS = Object.keys(HARDWARE_TYPES) as readonly HardwareType[];

/** The shape of a mass storage device (table III-11-2). */
export interface Geometry {
  readonly tracks: number;
  readonly tracksPerCylinder: number;
  readonly sectorsPerTrack: number;
  readonly wordsPerSector: number;
  /** What one head adds to the controller's address word. */
  readonly headStep: number;
}

export interface DeviceModel {
  readonly type: HardwareType;
  /** The number in the AUT macro's `DTnnn`; 0 for the typewriter. */
  readonly device: number;
  /** The device type code of AUT word 3. Mass storage codes are the handbook's, the others ours. */
  readonly code: number;
  /** The controller's model number. */
  readonly controller: number;
  /** The driver's entry point and deck (table III-5-1). */
  readonly driver: string;
  readonly deck: string;
  readonly geometry?: Geometry;
}

/** The controllers that have an image memory: of the train printers, and of the 657 and 659. */
export const TRAIN_CONTROLLER = 3555;
export const MMTC = 3518;

const tape = (device: number, code: number, controller: number): DeviceModel => ({
  type: "MT",
  device,
  code,
  controller,
  driver: "DRIVER01",
  deck: "DRIVMT",
});
const reader = (device: number, code: number): DeviceModel => ({
  type: "CR",
  device,
  code,
  controller: device,
  driver: "DRIVER02",
  deck: "DRIVCR",
});
const printer = (device: number, code: number, controller: number): DeviceModel => ({
  type: "PR",
  device,
  code,
  controller,
  driver: "DRIVER03",
  deck: "DRIVPR",
});
const punch = (device: number, code: number, driver: string, deck: string): DeviceModel => ({
  type: "CP",
  device,
  code,
  controller: device,
  driver,
  deck,
});
const store = (
  type: HardwareType,
  device: number,
  code: number,
  controller: number,
  geometry: Geometry,
): DeviceModel => ({
  type,
  device,
  code,
  controller,
  driver: `MSIO${controller}`,
  deck: type === "DR" ? "DRIV3436" : "DRIVMS",
  geometry,
});

const PACK = { tracksPerCylinder: 10, sectorsPerTrack: 16, wordsPerSector: 64, headStep: 16 };

export const DEVICES: readonly DeviceModel[] = [
  { type: "TY", device: 0, code: 0o1, controller: 0, driver: "DRIVER05", deck: "DRIVTYWR" },
  reader(3248, 0o2),
  reader(3447, 0o3),
  reader(3649, 0o4),
  punch(3245, 0o5, "DRIVER44", "DRIV3245"),
  punch(3446, 0o6, "DRIVER04", "DRIV3644"),
  punch(3644, 0o7, "DRIVER04", "DRIV3644"),
  printer(501, 0o10, 3256),
  printer(505, 0o11, 3256),
  printer(3254, 0o12, 3254),
  printer(512, 0o13, TRAIN_CONTROLLER),
  printer(580, 0o14, TRAIN_CONTROLLER),
  tape(601, 0o20, 3127),
  tape(603, 0o21, 3228),
  tape(606, 0o22, 3228),
  tape(608, 0o23, 3128),
  tape(602, 0o24, 3228),
  tape(604, 0o25, 3228),
  tape(607, 0o26, 3228),
  tape(657, 0o27, MMTC),
  tape(659, 0o30, MMTC),
  store("DP", 853, 0o50, 3234, { ...PACK, tracks: 1000 }),
  store("DP", 854, 0o51, 3234, { ...PACK, tracks: 2030 }),
  store("DP", 841, 0o52, 3553, {
    tracks: 4060,
    tracksPerCylinder: 20,
    sectorsPerTrack: 14,
    wordsPerSector: 160,
    headStep: 64,
  }),
  store("DF", 813, 0o60, 3234, {
    tracks: 16384,
    tracksPerCylinder: 128,
    sectorsPerTrack: 32,
    wordsPerSector: 64,
    headStep: 32,
  }),
  store("DR", 863, 0o70, 3436, {
    tracks: 1024,
    tracksPerCylinder: 1024,
    sectorsPerTrack: 16,
    wordsPerSector: 64,
    headStep: 0o4000,
  }),
];

export const deviceModel = (device: number): DeviceModel | undefined =>
  DEVICES.find((model) => model.device === device);
export const deviceOfCode = (code: number): DeviceModel | undefined => DEVICES.find((model) => model.code === code);

/** One unit and where it is cabled. */
export interface UnitAddress {
  readonly type: HardwareType;
  readonly device: number;
  /** Empty for the typewriter. */
  readonly channels: readonly number[];
  readonly equipment: number;
  /** The low nine bits of the connect code: 0o10 to 0o17 for a pack drive. */
  readonly unit: number;
}
