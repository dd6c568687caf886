# The prover and the planted faults; see docs/proving.md. Only running them needs Z3.
PROVE_OBJECTS := $(patsubst %,$(BUILD)/obj/%.o,$(wildcard tests/prove/*.c))
CHECKER := $(BUILD)/tests/prove/checker

.PHONY: checker prove mutants

$(BUILD)/obj/tests/prove/%.o: tests/prove/%
	@mkdir -p $(@D)
	$(COMPILE) $(CFLAGS) -c $< -o $@

$(CHECKER): $(PROVE_OBJECTS) $(BUILD)/obj/libcompiler.a $(LIB)/libfecho.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lm -ldl -pthread -o $@

checker: all $(CHECKER)

prove: checker
	tests/prove/trusted.py --build $(BUILD)
	tests/prove/prove.py --build $(BUILD) $(PROVE)

mutants: checker
	tests/mutants/mutants.py --build $(BUILD) --compiler "$(CC) $(LANGUAGE) -O1" $(MUTANTS)

-include $(PROVE_OBJECTS:.o=.d)
