/* A shared object that is no plugin. */
const int unrelated = 1;
