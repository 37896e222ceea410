package io.freqtrack.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a channel's first rule. This is done for every block, so rules that name one channel are looked up by hash. */
final class RuleIndex {
    private record Wildcard(int position, Glob glob) {}

    private final List<ChannelRule> rules;
    private final Map<String, Integer> positionByName = new HashMap<>();
    private final List<Wildcard> wildcards = new ArrayList<>();

    RuleIndex(List<ChannelRule> rules) {
        this.rules = List.copyOf(rules);
        for (int position = 0; position < rules.size(); position++) {
            Glob glob = new Glob(rules.get(position).match());
            String name = glob.onlyName();
            if (name == null) {
                wildcards.add(new Wildcard(position, glob));
            } else {
                positionByName.putIfAbsent(name, position);
            }
        }
    }

    List<ChannelRule> rules() {
        return rules;
    }

    /** It sees a rule behind "*" or behind the same pattern, and a single name that an earlier rule matches. */
    Map<ChannelRule, ChannelRule> shadowed() {
        Map<ChannelRule, ChannelRule> shadowed = new LinkedHashMap<>();
        Map<String, ChannelRule> firstByPattern = new HashMap<>();
        for (ChannelRule rule : rules) {
            String name = new Glob(rule.match()).onlyName();
            ChannelRule taker =
                    name != null ? first(name) : firstByPattern.getOrDefault(rule.match(), firstByPattern.get("*"));
            if (taker != null && !taker.equals(rule)) {
                shadowed.put(rule, taker);
            }
            firstByPattern.putIfAbsent(rule.match(), rule);
        }
        return shadowed;
    }

    @Nullable
    ChannelRule first(String channel) {
        int named = positionByName.getOrDefault(channel, rules.size());
        for (Wildcard wildcard : wildcards) {
            if (wildcard.position() > named) {
                break;
            }
            if (wildcard.glob().matches(channel)) {
                return rules.get(wildcard.position());
            }
        }
        return named < rules.size() ? rules.get(named) : null;
    }
}
