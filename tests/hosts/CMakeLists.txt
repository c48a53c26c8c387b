foreach(folder common process neighbours bounds threads unsanitized)
  add_subdirectory(${folder})
endforeach()
