import { expect, it } from 'vitest';
import { AlarmBoard, CLEAR_AFTER_S } from '../../../electron/engine/centre/alarm-board.ts';

const BREACH = { kind: 'breach', subject: 'km 0–100', train: '1S10', message: '17.2 kV' };
const SILENCE = { kind: 'link-lost', subject: '2D21', train: '2D21', message: 'silent' };

function bench() {
  const changes = [];
  const board = new AlarmBoard(({ atS, change }) => changes.push(`${atS} ${change}`));
  let timeS = 0;
  const hold = (seconds, ...conditions) => {
    for (let second = 0; second < seconds; second++) board.update(timeS++, conditions);
  };
  return { board, changes, hold };
}

it('raises a condition that comes and goes only once', () => {
  const { changes, hold } = bench();
  for (let round = 0; round < 5; round++) {
    hold(1, BREACH);
    hold(CLEAR_AFTER_S - 1);
  }
  hold(1);
  expect(changes).toEqual(['0 raised', '50 cleared']);
});

it('lists an alarm until it has both cleared and been acknowledged', () => {
  const { board, hold } = bench();
  hold(1, SILENCE, BREACH);
  expect(board.alarms.map(({ priority }) => priority)).toEqual(['high', 'low']);
  board.acknowledge(0, [board.alarms[0].id]);
  hold(60, BREACH);
  expect(board.alarms).toHaveLength(2);
  hold(60);
  expect(board.alarms).toMatchObject([{ kind: 'link-lost', clearedAtS: CLEAR_AFTER_S, acknowledgedAtS: null }]);
  board.acknowledge(120, [board.alarms[0].id, 'gone']);
  hold(1);
  expect(board.alarms).toEqual([]);
});

it('keeps a shelved alarm shelved when it recurs, and asks again when the time is up', () => {
  const { board, hold } = bench();
  hold(1, BREACH);
  board.shelve(0, board.alarms[0].id, 100);
  hold(30);
  hold(30, BREACH);
  board.acknowledge(60, [board.alarms[0].id]);
  expect(board.alarms).toMatchObject([{ raisedAtS: 0, clearedAtS: null, shelvedUntilS: 100, acknowledgedAtS: 60 }]);
  hold(40, BREACH);
  expect(board.alarms).toMatchObject([{ shelvedUntilS: null, acknowledgedAtS: null }]);
  expect(() => board.shelve(101, 'gone', 60)).toThrow('no longer in the list');
});
