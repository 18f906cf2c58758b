#include "compiler/yaml/parser.h"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "compiler/text/encoding.h"
#include "compiler/text/text_reader.h"

namespace patc {
namespace {

/// A finished node, and what it would amount to with its aliases written out.
struct Subtree {
  NodePtr node;
  size_t value_count = 1;
  int depth = 0;
};

/// Builds nodes from yaml-cpp's events. Its own tree would hide repeated keys, and has no limits.
class TreeBuilder final : public YAML::EventHandler {
 public:
  TreeBuilder(std::shared_ptr<const TextFile> file, Diagnostics& diagnostics)
      : file_(std::move(file)), diagnostics_(diagnostics) {}

  NodePtr root() const { return root_ ? root_ : make_node(Node::Kind::kNull, {}); }

  Location locate(const YAML::Mark& mark) const {
    return {file_, std::min<size_t>(std::max(mark.pos, 0), file_->text().size())};
  }

  void OnDocumentStart(const YAML::Mark& mark) override {
    if (last_document_start_ == mark.pos) throw InputError(locate(mark), "this is not valid YAML");
    last_document_start_ = mark.pos;
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto node = make_node(Node::Kind::kNull, mark);
    // An empty value is marked at whatever comes next, often on another line.
    if (!open_.empty() && open_.back().node->is_map() && open_.back().children.size() % 2 == 1) {
      node->location = open_.back().children.back()->location;
    }
    add({node}, anchor, node->location);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& text) override {
    constexpr size_t kBytesPerValue = 64;
    const auto node = make_node(Node::Kind::kScalar, mark);
    node->text = text;
    add({node, 1 + text.size() / kBytesPerValue}, anchor, node->location);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) {
      throw InputError(locate(mark), "this alias is inside its own anchor");
    }
    add(found->second, YAML::NullAnchor, locate(mark));
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Node::Kind::kList, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }

  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Node::Kind::kMap, mark, anchor);
  }
  void OnMapEnd() override { close(); }

 private:
  struct OpenNode {
    std::shared_ptr<Node> node;
    YAML::anchor_t anchor;
    size_t values_before;
    int depth = 1;
    std::vector<NodePtr> children;
  };

  std::shared_ptr<Node> make_node(Node::Kind kind, const YAML::Mark& mark) const {
    return std::make_shared<Node>(Node{kind, locate(mark)});
  }

  void check_depth(int depth_below, const Location& location) const {
    if (static_cast<int>(open_.size()) + depth_below > kMaxYamlDepth) {
      throw InputError(location,
                       fmt::format("nested too deeply; the limit is {} levels", kMaxYamlDepth));
    }
  }

  void open(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    check_depth(1, locate(mark));
    open_.push_back({make_node(kind, mark), anchor, value_count_});
  }

  void close() {
    OpenNode closed = std::move(open_.back());
    open_.pop_back();
    if (closed.node->is_list()) {
      closed.node->items = std::move(closed.children);
    } else {
      set_entries(closed.children, *closed.node);
    }
    const size_t inner_count = value_count_ - closed.values_before;
    value_count_ = closed.values_before;
    add({closed.node, inner_count + 1, closed.depth}, closed.anchor, closed.node->location);
  }

  void add(const Subtree& subtree, YAML::anchor_t anchor, const Location& location) {
    check_depth(subtree.depth, location);
    value_count_ += subtree.value_count;
    if (value_count_ > kMaxYamlValueCount) {
      throw InputError(location, fmt::format("too many values; the limit is {}, counting each "
                                             "alias as all that it stands for",
                                             kMaxYamlValueCount));
    }
    if (anchor != YAML::NullAnchor) anchors_[anchor] = subtree;
    if (!open_.empty()) {
      open_.back().children.push_back(subtree.node);
      open_.back().depth = std::max(open_.back().depth, subtree.depth + 1);
    } else if (!subtree.node->is_null()) {
      if (root_) throw InputError(location, "a second document starts here; a file holds one");
      root_ = subtree.node;
    }
  }

  /// A map's own keys win over merged ones, and an earlier merge over a later.
  void set_entries(const std::vector<NodePtr>& children, Node& map) {
    std::map<std::string_view, const Node*> keys;
    std::vector<NodePtr> merged;
    for (size_t i = 0; i + 1 < children.size(); i += 2) {
      const NodePtr& key = children[i];
      if (!key->is_scalar()) {
        diagnostics_.error(key->location, "expected the name of a key");
      } else if (const auto [first, is_new] = keys.emplace(key->text, key.get()); !is_new) {
        diagnostics_.error(key->location,
                           fmt::format("repeated key {}; it is already set on line {}",
                                       quote(key->text), first->second->location.line()));
      } else if (key->text == "<<") {
        merged = as_items(children[i + 1]);
      } else {
        map.entries.push_back({key, children[i + 1]});
      }
    }
    for (const NodePtr& other : merged) {
      if (!other->is_map()) diagnostics_.error(other->location, "'<<' merges maps, such as *name");
      for (const Node::Entry& entry : other->entries) {
        if (keys.emplace(entry.key->text, entry.key.get()).second) map.entries.push_back(entry);
      }
    }
  }

  std::shared_ptr<const TextFile> file_;
  Diagnostics& diagnostics_;
  std::vector<OpenNode> open_;
  std::map<YAML::anchor_t, Subtree> anchors_;
  size_t value_count_ = 0;
  int last_document_start_ = -1;
  NodePtr root_;
};

/// yaml-cpp's messages describe its own state; this names the usual cause.
std::string explain_syntax_error(const std::string& message, const Location& location) {
  namespace said = YAML::ErrorMsg;
  const std::string line = fmt::format("{}{}", location.text_before(), location.text_after());
  const std::string_view indent = std::string_view(line).substr(0, line.find_first_not_of(" \t"));
  if (indent.find('\t') != std::string_view::npos) return "indent with spaces, not tabs";
  if (line.starts_with("```")) return "this fence belongs to Markdown, not YAML; remove it";
  if (line.find('\\') != std::string::npos && line.find('"') != std::string::npos) {
    return "a backslash between double quotes starts an escape; use single quotes or /";
  }
  if (message == said::END_OF_MAP_FLOW) return "expected ',' or '}'; is a '{' left open?";
  if (message == said::END_OF_SEQ_FLOW) return "expected ',' or ']'; is a '[' left open?";
  if (message == said::UNKNOWN_ANCHOR || message == said::ALIAS_NOT_FOUND) {
    return "no anchor has this name; put a file pattern that starts with * in quotes";
  }
  return fmt::format("not valid YAML ({}); check indentation, colons and brackets", message);
}

/// Text copied from a web page has no-break spaces where YAML needs plain ones: in the indentation,
/// and after a colon, comma or dash.
std::string with_plain_spacing(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  std::string plain;
  bool is_spacing = true;
  while (!text.empty()) {
    const bool is_replaced = is_spacing && text.starts_with(kNoBreakSpace);
    const char c = is_replaced ? ' ' : text[0];
    text.remove_prefix(is_replaced ? kNoBreakSpace.size() : 1);
    plain += c;
    if (c != ' ') is_spacing = c == '\n' || c == ':' || c == ',' || c == '-';
  }
  return plain;
}

}  // namespace

NodePtr parse_yaml(std::string path, std::string_view text, Diagnostics& diagnostics) {
  const auto file = std::make_shared<const TextFile>(std::move(path), with_plain_spacing(text));
  TreeBuilder builder(file, diagnostics);
  std::istringstream stream(file->text());
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(builder)) {
    }
  } catch (const YAML::Exception& failure) {
    const Location location = builder.locate(failure.mark);
    throw InputError(location, explain_syntax_error(failure.msg, location));
  }
  return builder.root();
}

NodePtr load_yaml(const std::string& path, Diagnostics& diagnostics) {
  return parse_yaml(path, read_text_file(*open_file(path), kMaxYamlBytes), diagnostics);
}

}  // namespace patc
