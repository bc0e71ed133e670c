<script setup>
import { onScopeDispose, shallowRef } from 'vue';
import Field from './Field.vue';

const { wizard } = defineProps(['wizard']);
const view = shallowRef(wizard.view);
onScopeDispose(wizard.subscribe((latest) => (view.value = latest)));
</script>

<template>
  <form :key="view.current.address" @submit.prevent="wizard.next()">
    <h1>Step {{ view.position }} of {{ view.steps.length }}</h1>
    <Field v-if="view.current.name === 'name'" :wizard :view path="owner.name" label="Name" />
    <button>Next</button>
  </form>
</template>
