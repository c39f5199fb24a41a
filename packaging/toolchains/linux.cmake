# The system's own compiler. cmake/standalone.cmake makes the program static.
