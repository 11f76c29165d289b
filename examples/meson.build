catalogue_dep = models_dep.found() \
  ? declare_dependency(compile_args: '-DWITH_MODELS', dependencies: models_dep) : sdtp_dep

if not get_option('tools') or meson.is_subproject()
  subdir_done()
endif

math = cc.find_library('m', required: false)
common = static_library('common', 'common/output.c', 'common/text.c', 'common/timeline.c',
  include_directories: public_include,
)
common_dep = declare_dependency(link_with: common, include_directories: 'common')

# So that the programs run from any prefix, with no change to the loader's path.
installed_libraries = get_option('prefix') / get_option('libdir')

sdtp_command = executable('sdtp',
  'cli/explain.c', 'cli/main.c', 'cli/options.c', 'cli/report.c', 'cli/solve.c',
  dependencies: [catalogue_dep, common_dep],
  install: true,
  install_rpath: installed_libraries,
)
