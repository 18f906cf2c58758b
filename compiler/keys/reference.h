// The reference page and the editor schema, both written from the tables of keys.
#pragma once

#include <string>

#include "compiler/keys/key.h"

namespace patc {

/// `root`, and each table that can occur inside it.
std::vector<const KeyTable*> tables_within(const KeyTable& root);

/// A Markdown section for each such table.
std::string markdown_reference(const KeyTable& root);

/// A JSON Schema (draft 7) with one definition for each such table.
Json json_schema(const KeyTable& root);

/// Text with a variable in it, which may stand for any value.
Json variable_schema();

/// What stands for a table inside that schema.
Json schema_reference(const KeyTable& table);

}  // namespace patc
