# Settings that every target shares.
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# By default a precompiled header counts as the system's, and so gets no warnings.
set(CMAKE_PCH_PROLOGUE "")

include_directories(${PROJECT_SOURCE_DIR})
include_directories(SYSTEM ${PROJECT_BINARY_DIR}/generated)
add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64 TGL_VERSION="${PROJECT_VERSION}")
add_compile_options(-pipe -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes)

if(TEXGENLINT_WERROR)
  add_compile_options(-Werror)
endif()
if(TEXGENLINT_SANITIZE)
  add_compile_options(-fsanitize=${TEXGENLINT_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -O1)
  add_link_options(-fsanitize=${TEXGENLINT_SANITIZE})
endif()
