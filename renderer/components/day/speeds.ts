import { MAX_SPEED } from '../../../shared/operation/commands.ts';

export const SPEEDS = [1, 2, 5, 10, 30, 60, MAX_SPEED];

export const faster = (speed: number): number => SPEEDS.find((step) => step > speed) ?? speed;
export const slower = (speed: number): number => SPEEDS.findLast((step) => step < speed) ?? speed;
