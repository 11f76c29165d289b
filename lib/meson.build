sdtp_sources = files(
  'base/lists.c',
  'base/memory.c',
  'base/scale.c',
  'base/status.c',
  'base/text.c',
  'base/version.c',
  'base/windows.c',
  'network/accept.c',
  'network/check.c',
  'network/constraints.c',
  'network/labels.c',
  'network/network.c',
  'network/pieces.c',
  'network/points.c',
  'network/rewards.c',
  'network/taboo.c',
  'solver/run.c',
  'solver/solver.c',
  'graph/bellman_ford.c',
  'graph/climb.c',
  'graph/components.c',
  'graph/csr.c',
  'graph/dijkstra.c',
  'graph/dinic.c',
  'graph/disassembly.c',
  'graph/floyd_warshall.c',
  'graph/sequence_heap.c',
  'algorithms/auto.c',
  'algorithms/auto/batches.c',
  'algorithms/auto/best.c',
  'algorithms/auto/earliest.c',
  'algorithms/auto/either.c',
  'algorithms/auto/fit.c',
  'algorithms/auto/offers.c',
  'algorithms/auto/ripple.c',
  'algorithms/auto/sweeps.c',
  'algorithms/bfdc.c',
  'algorithms/cra.c',
  'algorithms/kab.c',
  'algorithms/kaj.c',
  'algorithms/kumar.c',
  'algorithms/registry.c',
  'algorithms/rult.c',
  'algorithms/ult.c',
  'tracker/arcs.c',
  'tracker/insertion.c',
  'tracker/move.c',
  'tracker/points.c',
  'tracker/propagate.c',
  'tracker/queries.c',
  'tracker/support.c',
  'tracker/tracker.c',
  'tracker/trail.c',
  'explain/conflict.c',
  'explain/find.c',
  'explain/reduce.c',
  'io/additions.c',
  'io/assemble.c',
  'io/json.c',
  'io/keys.c',
  'io/number.c',
  'io/read.c',
  'io/schema.c',
  'io/source.c',
  'io/system.c',
  'io/units.c',
  'io/values.c',
  'io/write.c',
  'io/write_json.c',
  'io/write_lp.c',
  'io/write_minizinc.c',
  'io/write_smtlib.c',
  'io/writer.c',
)

private_include = include_directories('.')
sdtp_arguments = get_option('vectors') ? [] : ['-DSDTP_PORTABLE']

export_map = files('sdtp.map')
export_arguments = cc.get_supported_link_arguments(
  '-Wl,--version-script=' + meson.current_source_dir() / 'sdtp.map')

libsdtp = library('sdtp', sdtp_sources,
  include_directories: [public_include, private_include],
  c_args: sdtp_arguments,
  gnu_symbol_visibility: 'hidden',
  link_args: export_arguments,
  link_depends: export_map,
  version: meson.project_version(),
  soversion: 1,
  install: true,
)
sdtp_dep = declare_dependency(link_with: libsdtp, include_directories: public_include)

if get_option('default_library') == 'both'
  meson.override_dependency('sdtp', sdtp_dep, static: false)
  meson.override_dependency('sdtp',
    declare_dependency(link_with: libsdtp.get_static_lib(), include_directories: public_include),
    static: true)
else
  meson.override_dependency('sdtp', sdtp_dep)
endif

subdir('models')
