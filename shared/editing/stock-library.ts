import type { RollingStock } from '../scenario/schema.ts';

export const STOCK_LIBRARY_NOTE =
  'Every figure is representative of its kind of train, and none is the data of a real class. ' +
  "Resistance, auxiliaries and the current limit vary most: replace them with the fleet's own.";

const MODERN_DRIVE = { efficiency: 0.87, powerFactor: 0.96, regenerativeShare: 0.8, brakingMs2: 0.6 };

export const STOCK_LIBRARY: { description: string; stock: RollingStock }[] = [
  {
    description: 'Nine-car intercity unit',
    stock: {
      id: 'high-speed',
      massT: 480,
      rotatingMassFactor: 1.07,
      lengthM: 234,
      maxSpeedKmh: 200,
      maxTractiveEffortKn: 300,
      powerAtWheelKw: 5000,
      auxiliaryKw: 300,
      maxCurrentA: 600,
      ...MODERN_DRIVE,
      davis: { aN: 5400, bNsPerM: 70, cNs2PerM2: 9.5 },
    },
  },
  {
    description: 'Four-car regional unit',
    stock: {
      id: 'regional',
      massT: 200,
      rotatingMassFactor: 1.08,
      lengthM: 92,
      maxSpeedKmh: 160,
      maxTractiveEffortKn: 170,
      powerAtWheelKw: 1200,
      auxiliaryKw: 90,
      maxCurrentA: 300,
      ...MODERN_DRIVE,
      davis: { aN: 2600, bNsPerM: 35, cNs2PerM2: 5.5 },
    },
  },
  {
    description: 'Eight-car commuter unit',
    stock: {
      id: 'commuter',
      massT: 330,
      rotatingMassFactor: 1.08,
      lengthM: 164,
      maxSpeedKmh: 160,
      maxTractiveEffortKn: 260,
      powerAtWheelKw: 2500,
      auxiliaryKw: 160,
      maxCurrentA: 300,
      ...MODERN_DRIVE,
      davis: { aN: 4000, bNsPerM: 55, cNs2PerM2: 8 },
    },
  },
  {
    description: 'Locomotive and nine coaches, without regeneration',
    stock: {
      id: 'locomotive-hauled',
      massT: 490,
      rotatingMassFactor: 1.08,
      lengthM: 246,
      maxSpeedKmh: 200,
      maxTractiveEffortKn: 190,
      powerAtWheelKw: 4500,
      auxiliaryKw: 400,
      maxCurrentA: 300,
      ...MODERN_DRIVE,
      regenerativeShare: 0,
      davis: { aN: 5500, bNsPerM: 70, cNs2PerM2: 9.5 },
    },
  },
  {
    description: '200 m unit for a high-speed line',
    stock: {
      id: 'very-high-speed',
      massT: 460,
      rotatingMassFactor: 1.05,
      lengthM: 200,
      maxSpeedKmh: 300,
      maxTractiveEffortKn: 280,
      powerAtWheelKw: 8000,
      auxiliaryKw: 450,
      maxCurrentA: 600,
      ...MODERN_DRIVE,
      davis: { aN: 3500, bNsPerM: 100, cNs2PerM2: 6.5 },
    },
  },
  {
    description: 'Locomotive and container wagons',
    stock: {
      id: 'freight',
      massT: 1400,
      rotatingMassFactor: 1.04,
      lengthM: 600,
      maxSpeedKmh: 120,
      maxTractiveEffortKn: 320,
      powerAtWheelKw: 4000,
      auxiliaryKw: 100,
      maxCurrentA: 300,
      ...MODERN_DRIVE,
      regenerativeShare: 0.5,
      brakingMs2: 0.3,
      davis: { aN: 16_000, bNsPerM: 100, cNs2PerM2: 45 },
    },
  },
];
