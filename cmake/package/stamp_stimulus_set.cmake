# Run after each build of patc_add_stimulus_set(). It dates STAMP, and makes it the target of the
# rule in DEPFILE. The card in FOLDER joins the inputs, so that a deleted pattern is made again.
cmake_minimum_required(VERSION 3.22)

set(rule "${STAMP}:")
foreach(part MANIFEST.json patterns)
  if(EXISTS "${FOLDER}/${part}")
    string(REGEX REPLACE "([ #])" "\\\\\\1" escaped "${FOLDER}/${part}")
    string(REPLACE "$" "$$" escaped "${escaped}")
    string(APPEND rule " ${escaped}")
  endif()
endforeach()

# The first line holds patc's own target and nothing else.
file(READ "${DEPFILE}" text)
string(FIND "${text}" "\n" first_line_end)
string(SUBSTRING "${text}" ${first_line_end} -1 inputs)
file(WRITE "${DEPFILE}" "${rule} \\${inputs}")
file(TOUCH "${STAMP}")
