foreach name : ['reader', 'calls']
  executable('fuzz_' + name, 'fuzz_' + name + '.c',
    dependencies: [internals_dep, support_dep],
    link_args: '-fsanitize=fuzzer',
  )
endforeach
