// webpack takes a loader only as a file. This one hands its work to the plugin, in src/build/plugins/webpack.ts.

module.exports = function liquidLoader() {
  const done = this.async();
  this.getOptions()
    .load(this)
    .then(({ code, map }) => done(null, code, map), done);
};

// The plugin reads the file itself, in its own encoding.
module.exports.raw = true;
