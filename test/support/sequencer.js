const { default: Sequencer } = require("@jest/test-sequencer");

/** The longest files, and their folders. On a fresh clone Jest goes by size, and would leave one of them to run last. */
const FIRST = [/scripts[\\/]package/, /browser[\\/]sheet/, /hosts[\\/]browser/, /taskpane/, /hosts/, /./];
const rank = ({ path }) => FIRST.findIndex((folder) => folder.test(path));

module.exports = class extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).sort((one, other) => rank(one) - rank(other));
  }
};
