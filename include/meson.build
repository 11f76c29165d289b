public_include = include_directories('.')

install_headers(
  'sdtp/algorithm.h',
  'sdtp/check.h',
  'sdtp/conflict.h',
  'sdtp/costs.h',
  'sdtp/io.h',
  'sdtp/network.h',
  'sdtp/repair.h',
  'sdtp/routes.h',
  'sdtp/scale.h',
  'sdtp/sdtp.h',
  'sdtp/solver.h',
  'sdtp/timed.h',
  'sdtp/tracker.h',
  'sdtp/travel.h',
  'sdtp/types.h',
  'sdtp/version.h',
  subdir: 'sdtp',
)
