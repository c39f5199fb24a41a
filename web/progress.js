/* global mergeInto, LibraryManager */
mergeInto(LibraryManager.library, {
  popt_progress: function (done, total) {
    postMessage({progress: done / total});
  },
});
