pkgconfig = import('pkgconfig')

pkgconfig.generate(libsdtp,
  name: 'sdtp',
  description: 'Scheduling with several time windows on each point',
)

if models_dep.found()
  pkgconfig.generate(libsdtp_models,
    name: 'sdtp-models',
    description: 'The ILP, CP and SCP models for libsdtp, on CBC and Gecode',
    requires: libsdtp,
    libraries_private: '-lstdc++',
  )
endif

# The CMake package. It needs only the ways between these folders, so it leaves out the prefix
# unless one of them lies outside that.
facts = {'version': meson.project_version(), 'pointer_size': cc.sizeof('void *')}
root = '/'
foreach folder : ['libdir', 'includedir', 'bindir']
  root = import('fs').is_absolute(get_option(folder)) ? get_option('prefix') : root
endforeach
foreach folder : ['libdir', 'includedir', 'bindir']
  facts += {folder: root / get_option(folder)}
endforeach
stem = cc.get_argument_syntax() == 'msvc' ? '${name}' : 'lib${name}'
facts += {
  'shared_file': {
    'windows': '${programs}/' + stem + '-1.dll',
    'darwin': '${libraries}/lib${name}.1.dylib',
  }.get(host_machine.system(), '${libraries}/lib${name}.so.1'),
  'import_file': stem + (stem == '${name}' ? '.lib' : '.dll.a'),
}
foreach name : ['sdtp-config.cmake', 'sdtp-config-version.cmake']
  configure_file(input: name + '.in', output: name, configuration: facts, format: 'cmake@',
    install_dir: get_option('libdir') / 'cmake' / 'sdtp')
endforeach
