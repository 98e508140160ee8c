# Beside maxflow.c, tscd.c and tscd.h: meson setup build && meson compile -C build
project('maxflow', 'c', default_options: ['c_std=c99', 'optimization=2'])
needs = [dependency('threads'), meson.get_compiler('c').find_library('m', required: false)]
tscd_dep = declare_dependency(link_with: static_library('tscd', 'tscd.c', dependencies: needs),
                              include_directories: '.')
executable('maxflow', 'maxflow.c', dependencies: tscd_dep)
