/**
 * From conductor geometry to the line's constants per metre. Conductors that share a role and a track are bonded
 * continuously, so they are merged into one bundle: Y_bundles = Aᵀ Z⁻¹ A, where A says which bundle holds each.
 */
import type { Conductor, Scenario } from '../../../shared/scenario/schema.ts';
import { ComplexMatrix, type Complex } from './complex.ts';

const MU_0 = 4e-7 * Math.PI;

/** Stands for a track's rails in the one-figure form, where each loop returns through the reference. */
export const EARTH = -1;

export interface Bundle {
  role: Conductor['role'];
  shuntSPerM: Complex;
}

export interface LineConstants {
  bundles: Bundle[];
  /** The bundles between which a train on each track is connected. */
  tracks: { contact: number; rail: number }[];
  /** Series admittance between bundles of one metre of line; a segment's is this over its length. */
  seriesSM: ComplexMatrix;
  /** Track by track: the contact-to-rail drop on one for a contact-to-rail current on another. */
  loopOhmPerM: ComplexMatrix;
}

export function lineConstants(scenario: Scenario): LineConstants {
  const { loopOhmPerKm } = scenario.supply.line;
  return loopOhmPerKm ? uncoupledLoops(scenario, loopOhmPerKm) : coupledBundles(scenario);
}

function uncoupledLoops({ route, supply }: Scenario, loop: { resistance: number; reactance: number }): LineConstants {
  const loopOhmPerM = new ComplexMatrix(route.tracks.length);
  const impedance = nonZeroImpedance(loop.resistance, loop.reactance);
  route.tracks.forEach((_, track) =>
    loopOhmPerM.add(track, track, impedance, 1e-3 * (supply.line.impedanceFactor ?? 1)),
  );
  return {
    bundles: route.tracks.map(() => ({ role: 'contact', shuntSPerM: { re: 0, im: 0 } })),
    tracks: route.tracks.map((_, track) => ({ contact: track, rail: EARTH })),
    seriesSM: loopOhmPerM.inverse(),
    loopOhmPerM,
  };
}

/** An ideal source or tie has no admittance; a micro-ohm stands in for it. */
export function nonZeroImpedance(resistanceOhm: number, reactanceOhm: number): Complex {
  return { re: Math.max(resistanceOhm, 1e-6), im: reactanceOhm };
}

function coupledBundles({ route, supply }: Scenario): LineConstants {
  const { conductors = [], earthResistivityOhmM = 100, impedanceFactor = 1 } = supply.line;
  const keys = [...new Set(conductors.map(bundleKey))];
  const bundleOf = conductors.map((conductor) => keys.indexOf(bundleKey(conductor)));
  const bundles = keys.map((_, bundle): Bundle => {
    return { role: conductors[bundleOf.indexOf(bundle)].role, shuntSPerM: { re: 0, im: 0 } };
  });

  const admittance = carsonOhmPerM(conductors, supply.frequencyHz, earthResistivityOhmM).inverse();
  const seriesSM = new ComplexMatrix(bundles.length);
  conductors.forEach(({ leakageSPerKm = 0, capacitanceNfPerKm = 0 }, row) => {
    const { shuntSPerM } = bundles[bundleOf[row]];
    shuntSPerM.re += leakageSPerKm * 1e-3;
    shuntSPerM.im += 2 * Math.PI * supply.frequencyHz * capacitanceNfPerKm * 1e-12;
    conductors.forEach((_, column) =>
      seriesSM.add(bundleOf[row], bundleOf[column], admittance.at(row, column), 1 / impedanceFactor),
    );
  });

  const tracks = route.tracks.map(({ id: track }) => ({
    contact: keys.indexOf(bundleKey({ role: 'contact', track })),
    rail: keys.indexOf(bundleKey({ role: 'rail', track })),
  }));
  const impedance = seriesSM.inverse();
  const loopOhmPerM = new ComplexMatrix(tracks.length);
  tracks.forEach((a, row) =>
    tracks.forEach((b, column) => {
      loopOhmPerM.add(row, column, impedance.at(a.contact, b.contact));
      loopOhmPerM.add(row, column, impedance.at(a.contact, b.rail), -1);
      loopOhmPerM.add(row, column, impedance.at(a.rail, b.contact), -1);
      loopOhmPerM.add(row, column, impedance.at(a.rail, b.rail));
    }),
  );
  return { bundles, tracks, seriesSM, loopOhmPerM };
}

function bundleKey({ role, track }: Pick<Conductor, 'role' | 'track'>): string {
  return `${role} ${track}`;
}

/** The simplified Carson equations, with the earth return at a depth of 658.5 √(ρ/f) metres. */
function carsonOhmPerM(conductors: Conductor[], frequencyHz: number, resistivityOhmM: number): ComplexMatrix {
  const omega = 2 * Math.PI * frequencyHz;
  const depthM = 658.5 * Math.sqrt(resistivityOhmM / frequencyHz);
  const impedance = new ComplexMatrix(conductors.length);
  conductors.forEach((a, row) =>
    conductors.forEach((b, column) => {
      const distanceM = a === b ? a.gmrMm * 1e-3 : Math.hypot(a.xM - b.xM, a.yM - b.yM);
      impedance.add(row, column, {
        re: (omega * MU_0) / 8 + (a === b ? a.resistanceOhmPerKm * 1e-3 : 0),
        im: ((omega * MU_0) / (2 * Math.PI)) * Math.log(depthM / distanceM),
      });
    }),
  );
  return impedance;
}
